use super::voices::BELL_PITCH;
use super::{Player, RATE, Recorder};
use crate::files::Files;
use crate::machine::Listener;
use crate::nova::{Nanos, Printed};
use std::f32::consts::TAU;
use std::path::Path;
use std::time::Duration;

const MILLISECOND: Nanos = Nanos(1_000_000);

/// The recording of bytes printed at these milliseconds, ended at `end`.
fn recording(printed: &[(u8, u64)], end: u64) -> Vec<f32> {
    let (files, path) = (Files::default(), Path::new("sound.wav"));
    let mut recorder = Recorder::new(&files, path).unwrap();
    for &(byte, time) in printed {
        let time = MILLISECOND * time;
        recorder.hear(&[Printed { byte, time }], time).unwrap();
    }
    recorder.hear(&[], MILLISECOND * end).unwrap();
    recorder.finish().unwrap();
    let samples = hound::WavReader::new(files.storage().open(path).unwrap())
        .unwrap()
        .into_samples::<i16>();
    (samples.map(|sample| f32::from(sample.unwrap()) / 32768.0)).collect()
}

fn peak(samples: &[f32]) -> f32 {
    (samples.iter()).fold(0.0, |peak, sample| sample.abs().max(peak))
}

fn strength_at(pitch: f32, samples: &[f32]) -> f32 {
    let part = |wave: fn(f32) -> f32| -> f32 {
        let phases = (0..).map(|index| TAU * pitch * index as f32 / RATE as f32);
        (phases.zip(samples).map(|(phase, s)| wave(phase) * s)).sum()
    };
    part(f32::sin).hypot(part(f32::cos))
}

#[test]
fn a_character_sounds_at_its_emulated_time() {
    let samples = recording(&[(b'A', 1000)], 3000);
    let second = RATE as usize;
    assert_eq!(samples.len(), 3 * second);
    assert_eq!(peak(&samples[..second]), 0.0);
    assert!(peak(&samples[second..second + second / 20]) > 0.1);
    assert_eq!(peak(&samples[second + second / 5..]), 0.0);
}

#[test]
fn the_bell_rings_on_at_its_pitch_after_the_run_ends() {
    let samples = recording(&[(7, 0)], 0);
    assert!(samples.len() > RATE as usize);
    assert!(strength_at(BELL_PITCH, &samples) > 20.0 * strength_at(BELL_PITCH * 1.2, &samples));
}

#[test]
fn a_carriage_return_outlasts_a_letter_and_padding_is_silent() {
    assert!(recording(&[(b'\r', 0)], 0).len() > 2 * recording(&[(b'A', 0)], 0).len());
    assert_eq!(peak(&recording(&[(0, 0), (0o377, 100)], 200)), 0.0);
}

#[test]
fn a_fast_terminal_never_overloads() {
    let bytes = b"WORDS\x07 \r\n".iter().copied().cycle();
    let printed: Vec<_> = bytes.zip(0..2000).collect();
    assert!(peak(&recording(&printed, 2000)) < 0.95);
}

#[test]
fn the_recording_goes_forward_when_the_clock_goes_back() {
    let samples = recording(&[(b'A', 2000), (b'B', 1000)], 2000);
    assert_eq!(samples.len(), 3 * RATE as usize);
}

#[test]
fn the_speaker_gets_what_the_file_does_and_no_samples_for_silence() {
    let (mut player, frame) = (Player::new(), Duration::from_millis(17));
    player.advance(frame, &[]);
    assert!(player.take_samples().is_empty());
    player.advance(
        frame,
        &[Printed {
            byte: b'A',
            time: Nanos(0),
        }],
    );
    (0..100).for_each(|_| player.advance(frame, &[]));
    let (played, recorded) = (player.take_samples(), recording(&[(b'A', 0)], 0));
    assert_eq!(played.len(), recorded.len());
    assert!(
        played
            .iter()
            .zip(recorded)
            .all(|(a, b)| (a - b).abs() < 0.001)
    );
}

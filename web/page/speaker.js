// Plays the window's samples through Web Audio.

// In seconds. A sound begins a little late, so that a late frame leaves no gap in it. What would be
// heard much too late is dropped.
const LEAD = 0.06;
const MOST_QUEUED = 0.33;

export class Speaker {
  #context;
  // When the samples that have been queued run out, by the context's clock.
  #end = 0;

  // A browser allows no sound before the user has done something.
  constructor(sampleRate) {
    const wake = () => {
      if (!window.AudioContext) return;
      this.#context ??= new AudioContext({ sampleRate });
      if (this.#context.state !== "running") this.#context.resume();
    };
    addEventListener("keydown", wake);
    addEventListener("pointerup", wake);
  }

  play(samples) {
    const context = this.#context;
    if (samples.length === 0 || context?.state !== "running") return;
    const { currentTime, sampleRate } = context;
    if (this.#end > currentTime + MOST_QUEUED) return;
    if (this.#end < currentTime) {
      this.#end = Math.ceil((currentTime + LEAD) * sampleRate) / sampleRate;
    }
    const buffer = new AudioBuffer({ length: samples.length, sampleRate });
    buffer.copyToChannel(samples, 0);
    const source = new AudioBufferSourceNode(context, { buffer });
    source.connect(context.destination);
    source.start(this.#end);
    this.#end += buffer.duration;
  }
}

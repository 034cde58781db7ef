//! The 32 words that PROGRAM LOAD puts at address 0. Switches 10-15 name the device.
//!
//! With switch 0 up, the device uses the data channel: the bootstrap starts it and spins at 377
//! until the block arriving at 0 overwrites that word.
//!
//! With switch 0 down, it reads bytes. It skips zeros and the first other byte, then packs pairs,
//! high byte first, into 100 onward. The first word is minus the number of words, itself
//! included. It ends by jumping to the last word loaded.

#[rustfmt::skip]
pub const BOOTSTRAP: [u16; 32] = [
    0o062677, // 00         IORST
    0o060477, // 01         READS 0
    0o030024, // 02         LDA   2,LAST     ; 77 is also the mask for a device code
    0o113400, // 03         AND   0,2
    0o024034, // 04         LDA   1,BYTE     ; put the code into both I/O instructions
    0o147000, // 05         ADD   2,1
    0o044034, // 06         STA   1,BYTE
    0o024036, // 07         LDA   1,TAKE
    0o147000, // 10         ADD   2,1
    0o044036, // 11         STA   1,TAKE
    0o024016, // 12         LDA   1,SPIN
    0o044377, // 13         STA   1,377
    0o004036, // 14         JSR   TAKE       ; start the device
    0o101112, // 15         MOVL# 0,0,SZC    ; switch 0?
    0o000377, // 16  SPIN:  JMP   377
    0o004034, // 17  SYNC:  JSR   BYTE
    0o151005, // 20         MOV   2,2,SNR
    0o000017, // 21         JMP   SYNC
    0o004034, // 22  WORD:  JSR   BYTE
    0o145301, // 23         MOVS  2,1,SKP
    0o000077, // 24  LAST:  77               ; here, so that it auto-increments
    0o004034, // 25         JSR   BYTE
    0o147000, // 26         ADD   2,1
    0o046024, // 27         STA   1,@LAST
    0o010100, // 30         ISZ   100
    0o000022, // 31         JMP   WORD
    0o034024, // 32         LDA   3,LAST
    0o001400, // 33         JMP   0,3
    0o063600, // 34  BYTE:  SKPDN 0
    0o000034, // 35         JMP   BYTE
    0o070500, // 36  TAKE:  DIAS  2,0        ; take a byte and send for the next
    0o001400, // 37         JMP   0,3
];

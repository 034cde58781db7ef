; The reader and the punch: a tape is copied, all eight bits of it.
; reader: "\x00\x01\x7f\x80\xff\r\n"
; punches: "\x00\x01\x7f\x80\xff\r\n"

        .LOC    40
FRAMES: 7
WAIT:   0

        .LOC    400
START:  NIOS    PTR
        NIOC    PTR             ; a read that is called off must not move the tape
        SKPBZ   PTR
        HALT                    ; C clears Busy

COPY:   NIOS    PTR
        SKPBN   PTR
        HALT                    ; S sets Busy
        SKPDZ   PTR
        HALT                    ; and clears Done
        SKPDN   PTR
        JMP     .-1
        DIA     0,PTR
        DOAS    0,PTP
        SKPBN   PTP
        HALT                    ; the punch takes time
        SKPDN   PTP
        JMP     .-1
        SKPBZ   PTP
        HALT                    ; Busy and Done together
        DIA     1,PTR
        SUB#    0,1,SZR
        HALT                    ; the tape moved without S
        DSZ     FRAMES
        JMP     COPY

        NIOS    PTR
        ISZ     WAIT
        JMP     .-1
        SKPBN   PTR
        HALT                    ; with no tape left, the reader stays Busy
PASS:   HALT

        .END    START

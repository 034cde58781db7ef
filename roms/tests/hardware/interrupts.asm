; Interrupts: when they come, what they save, masks, priority and IORST.
; The Teletype's printer and the clock are the sources; NUL prints nothing.

        .LOC    0
        0
        @VECTOR                 ; the jump through 1 may be a chain

        .LOC    40
VECTOR: HANDLER
CALLER: 0                       ; who interrupted last
PRINTER: TTO
CLOCK:  RTC
BIT_13: 4
DELAYED: AFTER

        .LOC    400
START:  SKPBZ   CPU
        HALT                    ; ION is off at first
        INTEN
        SKPBN   CPU
        HALT                    ; INTEN turns it on
        INTDS
        SKPBZ   CPU
        HALT                    ; INTDS turns it off
        SKPDZ   CPU
        HALT                    ; the power has not failed
        INTA    0
        MOV#    0,0,SZR
        HALT                    ; nobody is asking

        DOAS    0,TTO
        SKPDN   TTO
        JMP     .-1
        INTEN
        INTDS
        LDA     0,CALLER
        MOV#    0,0,SZR
        HALT                    ; an interrupt came straight after INTEN

        INTEN
        JMP     .+1
AFTER:  LDA     0,0
        LDA     1,DELAYED
        SUB#    0,1,SZR
        HALT                    ; location 0 is not the second instruction after INTEN
        SKPBZ   CPU
        HALT                    ; the interrupt left ION on
        LDA     0,CALLER
        LDA     1,PRINTER
        SUB#    0,1,SZR
        HALT                    ; INTA did not name the printer

        SUBZL   0,0
        MSKO    0               ; bit 15 is the printer's
        INTEN
        JMP     .+1
        SKPBN   CPU
        HALT                    ; a masked device interrupted
        INTA    0
        MOV#    0,0,SZR
        HALT                    ; or answered INTA
        SKPDN   TTO
        HALT                    ; but its Done must stay
        MSKO    0
        SKPBZ   CPU
        HALT                    ; unmasked, it interrupts at once

        NIOS    RTC
        SKPDN   RTC
        JMP     .-1
        INTA    0
        LDA     1,CLOCK
        SUB#    0,1,SZR
        HALT                    ; the clock is nearer than the printer
        LDA     0,BIT_13
        MSKO    0
        INTA    0
        LDA     1,PRINTER
        SUB#    0,1,SZR
        HALT                    ; unless it is masked

        ADC     0,0
        MSKO    0
        INTEN
        DIC     0,CPU
        SKPBN   CPU
        HALT                    ; the reset alone leaves ION
        SKPDZ   RTC
        HALT                    ; but clears the devices
        NIOS    RTC
        SKPBZ   RTC
        JMP     .-1
        SKPBZ   CPU
        HALT                    ; and the mask
        NIOC    RTC
        INTEN
        IORST
        SKPBZ   CPU
        HALT                    ; IORST clears ION too
PASS:   HALT

HANDLER:
        INTA    3
        STA     3,CALLER
        JMP     @0

        .END    START

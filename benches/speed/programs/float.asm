; Software floating point in Data General's format: a sign, a power of 16 and a 24-bit fraction.
;
; Arithmetic is done on two unpacked numbers, FA and FB, and leaves its result in FA. Routines are
; called through page zero, and keep their return addresses in words beside their code.

SG = 0                          ; 0 or -1
EX = 1                          ; a power of 2, plus 400
HI = 2                          ; a 32-bit fraction, with its top bit set
LO = 3

        .LOC    100
FA:     .BLK    4
FB:     .BLK    4
FCOUNT: 0

        .LOC    400
; Unpacks AC0 and AC1 into the block that follows the call.
UNPACK: STA     3,URET
        LDA     2,@URET
        ISZ     URET
        SUB     3,3
        MOVL#   0,0,SZC
        ADC     3,3
        STA     3,SG,2
        LDA     3,=77400
        ANDS    0,3
        ADDZL   3,3
        STA     3,EX,2
        LDA     3,=377
        ANDS    3,0
        MOVS    1,1
        AND     1,3
        ADD     3,0
        SUB     3,1
        JSR     NORMAL
        JMP     @URET
URET:   0

; Normalizes the fraction in AC0 and AC1, and stores it in the block at AC2.
NORMAL: MOV#    0,0,SNR
        MOV#    1,1,SZR
        JMP     NORM1
        STA     0,EX,2
        STA     0,SG,2
        JMP     NORM2
NORM1:  MOVL#   0,0,SZC
        JMP     NORM2
        MOVZL   1,1
        MOVL    0,0
        DSZ     EX,2
        JMP     NORM1
NORM2:  STA     0,HI,2
        STA     1,LO,2
        JMP     0,3

; Packs FA into AC0 and AC1.
PACK:   STA     3,URET
        LDA     0,FA+HI
        LDA     1,FA+LO
        LDA     2,FA+EX
        LDA     3,=3
PACK1:  AND#    2,3,SNR
        JMP     PACK2
        MOVZR   0,0
        MOVR    1,1
        INC     2,2
        JMP     PACK1
PACK2:  LDA     3,=177400
        AND     3,1
        AND     0,3
        SUB     3,0
        ADDS    0,1
        MOVZR   2,0
        MOVZR   0,0
        ADDS    3,0
        LDA     2,FA+SG
        MOV#    2,2,SZR
        ADDOR   0,0
        JMP     @URET

FSUB:   LDA     0,FB+SG
        COM     0,0
        STA     0,FB+SG
FADD:   STA     3,ARET
        LDA     0,FA+EX
        LDA     1,FB+EX
        SUBZ#   1,0,SNC
        JSR     EXCHANGE
        LDA     2,FA+EX
        LDA     3,FB+EX
        SUB     2,3             ; minus the number of places
        LDA     0,=32.
        ADDL#   3,0,SZC
        JMP     @ARET
        LDA     0,FB+HI
        LDA     1,FB+LO
        MOV#    3,3,SNR
        JMP     FADD2
FADD1:  MOVZR   0,0
        MOVR    1,1
        INC     3,3,SZR
        JMP     FADD1
FADD2:  LDA     2,FA+SG
        LDA     3,FB+SG
        SUB#    2,3,SZR
        JMP     FADD3
        LDA     2,FA+HI
        LDA     3,FA+LO
        ADDZ    3,1,SZC
        INCZ    0,0
        ADD     2,0,SNC
        JMP     FADD4
        MOVR    0,0
        MOVR    1,1
        ISZ     FA+EX
        JMP     FADD4
FADD3:  LDA     2,FA+HI
        LDA     3,FA+LO
        SUBZ    3,1,SZC
        SUBZ    2,0,SKP
        ADCZ    2,0             ; FB less FA, with carry if that is positive
        LDA     2,FB+SG
        MOV#    0,0,SZC
        JMP     FADD5
        NEG     1,1,SNR
        NEG     0,0,SKP
        COM     0,0
        JMP     FADD4
FADD5:  STA     2,FA+SG
FADD4:  LDA     2,=FA
        JSR     NORMAL
        JMP     @ARET
ARET:   0

EXCHANGE:
        LDA     2,=-4
EXCH1:  LDA     0,FA+4,2
        LDA     1,FB+4,2
        STA     0,FB+4,2
        STA     1,FA+4,2
        INC     2,2,SZR
        JMP     EXCH1
        JMP     0,3

; Sets the sign of a product or a quotient. Skips unless FA is zero.
SIGNS:  LDA     0,FA+SG
        LDA     1,FB+SG
        MOV#    1,1,SZR
        COM     0,0
        LDA     1,FA+HI
        MOV#    1,1,SNR
        JMP     0,3
        STA     0,FA+SG
        LDA     0,FA+EX
        LDA     1,FB+EX
        LDA     2,=400
        JMP     1,3

FMUL:   STA     3,MRET
        JSR     SIGNS
        JMP     @MRET
        ADD     1,0
        SUB     2,0
        STA     0,FA+EX
        LDA     1,FA+LO
        LDA     2,FB+HI
        JSR     MPY
        STA     0,PART
        LDA     1,FB+LO
        LDA     2,FA+HI
        JSR     MPY
        LDA     1,FB+HI
        JSR     MPYADD
        LDA     2,PART
        ADDZ    2,1,SZC
        INC     0,0
FMUL1:  LDA     2,=FA
        JSR     @=NORMAL
        JMP     @MRET
MRET:   0
PART:   0

; AC1 times AC2, plus AC0, in AC0 and AC1.
MPY:    SUB     0,0
MPYADD: STA     3,YRET
        LDA     3,=-16.
MPY1:   MOVR    1,1,SNC
        MOVR    0,0,SKP
        ADDZR   2,0
        INC     3,3,SZR
        JMP     MPY1
        MOVCR   1,1
        JMP     @YRET
YRET:   0

FDIV:   STA     3,MRET
        JSR     SIGNS
        JMP     @MRET
        SUB     1,0
        ADD     2,0
        INC     0,0
        STA     0,FA+EX
        LDA     0,FB+HI         ; halve both, so that the remainder can be doubled
        LDA     1,FB+LO
        MOVZR   0,0
        MOVR    1,1
        STA     0,FB+HI
        STA     1,FB+LO
        LDA     0,FA+HI
        LDA     1,FA+LO
        MOVZR   0,0
        MOVR    1,1
        JSR     QUOTIENT
        STA     2,FA+HI
        JSR     QUOTIENT
        MOV     2,1
        LDA     0,FA+HI
        JMP     FMUL1

; The next 16 bits of the quotient, in AC2. The remainder is in AC0 and AC1.
QUOTIENT:
        STA     3,YRET
        LDA     3,=16.
        STA     3,FCOUNT
QUOT1:  LDA     2,FB+HI
        LDA     3,FB+LO
        SUBZ#   2,0,SNR
        JMP     QUOT4
        SUBZ#   2,0,SNC
        JMP     QUOT5
QUOT2:  SUBZ    3,1,SZC
        SUB     2,0,SKP
        ADC     2,0
        LDA     2,PART
        MOVOL   2,2
QUOT3:  STA     2,PART
        MOVZL   1,1
        MOVL    0,0
        DSZ     FCOUNT
        JMP     QUOT1
        JMP     @YRET
QUOT4:  SUBZ#   3,1,SZC
        JMP     QUOT2
QUOT5:  LDA     2,PART
        MOVZL   2,2
        JMP     QUOT3

; The whole part of FA, in AC1.
FIX:    LDA     1,FA+HI
        LDA     0,FA+EX
        LDA     2,=400+16.
        SUB     2,0
FIX1:   MOVZR   1,1
        INC     0,0,SZR
        JMP     FIX1
        JMP     0,3

; Interprets the floating-point instructions that follow the call. Each has an operation in its
; left byte and a page zero address in its right, from which LDAs or STAs are built.
FPC = 21
F.LOAD = 0*400
F.ADD = 1*400
F.MUL = 2*400
F.DIV = 3*400
F.STORE = 4*400
F.HALVE = 5*400
F.EXIT = 6*400

FENTER: NEG     3,3
        COM     3,3
        STA     3,FPC
FNEXT:  LDA     1,@FPC
        LDA     0,=377
        AND     1,0
        SUBS    0,1
        LDA     2,FJUMP
        ADD     1,2
        STA     2,FGO
        LDA     2,=4
        SUBZ#   2,1,SZC
        JMP     FGO
        LDA     1,=(LDA 0,0)
        JSR     BUILD
        FGET
FGET:   0
        0
        JSR     @=UNPACK
        FB
FGO:    0
FTABLE: JMP     XLOAD
        JMP     XADD
        JMP     XMUL
        JMP     XDIV
        JMP     XSTORE
        JMP     XHALVE
        LDA     3,FPC
        JMP     1,3
FJUMP:  JMP     1,1

XLOAD:  JSR     @=EXCHANGE
        JMP     FNEXT
XADD:   JSR     @=FADD
        JMP     FNEXT
XMUL:   JSR     @=FMUL
        JMP     FNEXT
XDIV:   JSR     @=FDIV
        JMP     FNEXT
XHALVE: DSZ     FA+EX
        JMP     FNEXT
XSTORE: LDA     1,=(STA 0,0)
        JSR     BUILD
        FPUT
        JSR     @=PACK
FPUT:   0
        0
        JMP     FNEXT

; Builds the instruction in AC1 for the address in AC0, and the same for AC1 and the next address.
BUILD:  LDA     2,0,3
        ADD     0,1
        STA     1,0,2
        LDA     0,=4001
        ADD     0,1
        STA     1,1,2
        JMP     1,3

        .LOC    120
ARG:    .BLK    2
ROOT:   .BLK    2
COS0:   1.0
COS2:   -0.5
COS4:   0.04166667
COS6:   -0.001388889
COS8:   0.0000248016

        .LOC    1400
; Halves the exponent for a first guess, and improves that by Newton's method.
SQR:    STA     3,FRET
        JSR     @=FENTER
        F.STORE+ARG
        F.EXIT
        LDA     0,FA+EX
        LDA     1,=400
        ADDZR   1,0
        STA     0,FA+EX
        LDA     0,=4
        STA     0,STEPS
SQR1:   JSR     @=FENTER
        F.STORE+ROOT
        F.LOAD+ARG
        F.DIV+ROOT
        F.ADD+ROOT
        F.HALVE
        F.EXIT
        DSZ     STEPS
        JMP     SQR1
        JMP     @FRET
STEPS:  0
FRET:   0

; Taylor's series, for an angle of at most 1.
COS:    STA     3,FRET
        JSR     @=FENTER
        F.STORE+ARG
        F.MUL+ARG
        F.STORE+ARG
        F.MUL+COS8
        F.ADD+COS6
        F.MUL+ARG
        F.ADD+COS4
        F.MUL+ARG
        F.ADD+COS2
        F.MUL+ARG
        F.ADD+COS0
        F.EXIT
        JMP     @FRET

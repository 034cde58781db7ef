; The 4046 moving-head disk: each status bit, overlapped seeks, and transfers that cross a surface.
; Drives 0 and 1 hold blank Diablo 31 packs, and drive 3 is empty.

DONE    = 1B0                   ; the status bits
SOUGHT0 = 1B1
SOUGHT1 = 1B2
SOUGHT3 = 1B4
MOVING0 = 1B5
MOVING1 = 1B6
READY   = 1B9
NOCYL   = 1B10
ENDCYL  = 1B11
UNSAFE  = 1B12
LATE    = 1B14
ERROR   = 1B15

FLAGS   = 37B4                  ; the commands, each of which clears all five done flags
READ    = FLAGS+0B7
WRITE   = FLAGS+1B7
SEEK    = FLAGS+2B7
RECAL   = FLAGS+3B7

OUT     = 10000                 ; two sectors
IN      = 12000
CHAIN   = 14000

        .MACRO  SELECT          ; drive, surface, sector, count
        LDA     0,=(^1)B1+(^2)B7+(^3)B11+(-^4&17)
        DOC     0,DKP
%
        .MACRO  MOVE            ; command, memory address
        LDA     0,=^2
        DOB     0,DKP
        LDA     0,=^1
        DOAS    0,DKP
%
        .MACRO  PULSE           ; command
        LDA     0,=^1
        DOAP    0,DKP
%
        .MACRO  UNTIL           ; a skip
        ^1      DKP
        JMP     .-1
%
        .MACRO  EXPECT          ; an input instruction, and what it should read
        ^1      0,DKP
        LDA     1,=^2
        SUB#    0,1,SZR
        HALT
%

        .LOC    1
        HANDLER

        .LOC    400
START:  EXPECT  DIA READY
        SELECT  3 0 0 1
        EXPECT  DIA 0                           ; an empty drive is not ready
        MOVE    READ IN
        EXPECT  DIA DONE+ERROR
        PULSE   SEEK
        EXPECT  DIA SOUGHT3+ERROR
        NIOC    DKP
        EXPECT  DIA 0                           ; C clears the flags and the errors

        SELECT  0 0 0 1                         ; two seeks at once: the longer starts first
        PULSE   SEEK+200.
        SELECT  1 0 0 1
        PULSE   SEEK+5
        EXPECT  DIA MOVING0+MOVING1+READY
        SKPBZ   DKP
        HALT                                    ; a seek set Busy
        UNTIL   SKPDN
        EXPECT  DIA SOUGHT1+MOVING0+READY
        LDA     0,=SOUGHT1
        DOA     0,DKP
        SKPDZ   DKP
        HALT                                    ; Done outlasted the last done flag
        INTEN
        JMP     .
HANDLER:
        INTA    0
        LDA     1,=DKP
        SUB#    0,1,SZR
        HALT                                    ; another device interrupted
        EXPECT  DIA SOUGHT0+READY

        LDA     2,=OUT                          ; each word is its address, complemented
FILL:   COM     2,0
        STA     0,0,2
        INC     2,2
        LDA     1,=OUT+1000
        SUB#    1,2,SZR
        JMP     FILL
        SELECT  1 0 11. 2                       ; the last sector of a surface, and the next
        MOVE    WRITE+77 OUT                    ; on cylinder 5: only a seek heeds the 77
        SKPBN   DKP
        HALT                                    ; S did not set Busy
        UNTIL   SKPBZ
        EXPECT  DIA DONE+READY
        EXPECT  DIB OUT+1002                    ; a write fetches two words ahead
        EXPECT  DIC 1B1+1B7+1B11

        PULSE   RECAL
        UNTIL   SKPDN
        SELECT  1 1 0 1
        MOVE    READ+5 IN                       ; on cylinder 0, which is blank
        UNTIL   SKPBZ
        LDA     0,@=IN
        MOV#    0,0,SZR
        HALT                                    ; the heads were not on cylinder 0

        PULSE   SEEK+5
        SELECT  1 0 11. 2
        MOVE    READ IN                         ; a read waits for its drive's seek
        LDA     1,=IN+1
FIRST:  DIB     0,DKP
        SUB#    0,1,SZR
        JMP     FIRST                           ; the address advances a word at a time
        EXPECT  DIA SOUGHT1+READY
        UNTIL   SKPBZ
        EXPECT  DIA DONE+SOUGHT1+READY
        EXPECT  DIB IN+1000
        LDA     2,=OUT
        LDA     3,=IN
COMPARE:
        COM     2,0
        LDA     1,0,3
        SUB#    0,1,SZR
        HALT                                    ; a word came back changed
        INC     2,2
        INC     3,3
        LDA     0,=IN+1000
        SUB#    0,3,SZR
        JMP     COMPARE

        SELECT  0 1 11. 2                       ; the cylinder ends after the first of these
        MOVE    READ IN
        UNTIL   SKPBZ
        EXPECT  DIA DONE+READY+ENDCYL+ERROR
        EXPECT  DIB IN+400
        SELECT  0 0 12. 1
        MOVE    READ IN
        EXPECT  DIA DONE+READY+ENDCYL+ERROR
        SELECT  0 2 0 1
        MOVE    READ IN
        EXPECT  DIA DONE+READY+UNSAFE+ERROR

        SELECT  0 0 0 1
        PULSE   SEEK+203.
        EXPECT  DIA SOUGHT0+READY+NOCYL+ERROR
        MOVE    READ IN                         ; the error stays until the next seek
        EXPECT  DIA DONE+READY+NOCYL+ERROR
        PULSE   RECAL
        UNTIL   SKPDN
        EXPECT  DIA SOUGHT0+READY

        LDA     2,=CHAIN                        ; a long indirect chain holds up the data channel
LINK:   INCZL   2,0
        MOVOR   0,0
        STA     0,0,2
        INC     2,2
        LDA     1,=CHAIN+100
        SUB#    1,2,SZR
        JMP     LINK
        SELECT  0 0 0 2
        MOVE    READ IN
HOG:    LDA     0,@=@CHAIN
        SKPBZ   DKP
        JMP     HOG
        EXPECT  DIA DONE+READY+LATE+ERROR
        EXPECT  DIB IN+400                      ; the error ends the transfer with that sector

        SELECT  1 1 0 1
        MOVE    READ IN
        IORST
        SKPBZ   DKP
        HALT                                    ; IORST did not stop the transfer
        EXPECT  DIA READY
        EXPECT  DIB 0
        EXPECT  DIC 0
PASS:   HALT

        .END    START

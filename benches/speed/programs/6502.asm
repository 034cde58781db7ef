; An emulator of as much of the 6502 as its program needs. The 6502's bytes are packed two to a
; word, its registers and flags are in page zero, and an opcode chooses an addressing routine and
; an operation from a table.
;
; The program makes 24 random bytes, sorts them and adds them to a CRC-16, 768 times.

MEMORY = 40000
TABLE = 2000

        .LOC    40
PC:     PROGRAM
RA:     0
RX:     0
RY:     0
SP:     777
NZ:     0                       ; the last result, which gives the N and Z flags
CY:     0
EA:     0
CYCLES: 0
BYTE:   377
BASE:   MEMORY
.TABLE: TABLE
.READ:  READ
.WRITE: WRITE
.FETCH: FETCH
.NEXT:  NEXT
.FLAGS: FLAGS

        .LOC    400
START:  LDA     1,PC            ; pack the program into the 6502's memory
LOAD:   STA     1,EA
        LDA     0,@EA
        JSR     WRITE
        LDA     1,EA
        INC     1,1
        LDA     0,=FINISH
        SUB#    0,1,SZR
        JMP     LOAD
        JMP     NEXT

SETA:   STA     0,RA
FLAGS:  STA     0,NZ
NEXT:   JSR     FETCH
        LDA     2,.TABLE
        MOVZL   0,1
        ADD     1,0
        ADD     0,2
        LDA     0,2,2
        LDA     1,CYCLES
        ADD     0,1
        STA     1,CYCLES
        LDA     0,1,2
        STA     0,ACTION
        JSR     @0,2
        JMP     @ACTION
ACTION: 0

; The byte at PC, or at the address in AC1, in AC0.
FETCH:  LDA     1,PC
        ISZ     PC
READ:   LDA     2,BASE
        MOVZR   1,0
        ADD     0,2
        LDA     0,0,2
        MOVR#   1,1,SNC
        MOVS    0,0
        LDA     2,BYTE
        AND     2,0
        JMP     0,3

; Stores the byte in AC0 at EA.
WRITE:  STA     3,WRET
        LDA     1,EA
        LDA     2,BASE
        MOVZR   1,1
        ADD     1,2
        LDA     1,0,2
        LDA     3,=177400
        MOV#    0,0,SNC
        MOVS    1,1
        AND     3,1
        ADD     0,1,SNC
        MOVS    1,1
        STA     1,0,2
        JMP     @WRET
WRET:   0

; Addressing. Each leaves the operand's address in AC1 and EA.
IMMEDIATE:
        LDA     1,PC
        ISZ     PC
        STA     1,EA
IMPLIED:
        JMP     0,3
ZEROPAGE:
        STA     3,MRET
        JSR     FETCH
        MOV     0,1
FOUND:  STA     1,EA
        JMP     @MRET
ABSX:   LDA     0,RX
        JMP     .+4
ABSY:   LDA     0,RY
        JMP     .+2
ABSOLUTE:
        SUB     0,0
        STA     3,MRET
        STA     0,EA
        LDA     1,PC
        ISZ     PC
        ISZ     PC
PAIR:   JSR     READ
        LDA     2,EA
        ADD     0,2
        STA     2,EA
        INC     1,1
        JSR     READ
        MOVS    0,1
        LDA     2,EA
        ADD     2,1
        JMP     FOUND
INDY:   STA     3,MRET
        LDA     0,RY
        STA     0,EA
        JSR     FETCH
        MOV     0,1
        JMP     PAIR
MRET:   0

XLDA:   JSR     @.READ
        JMP     SETA
XLDX:   JSR     @.READ
SETX:   STA     0,RX
        JMP     @.FLAGS
XLDY:   JSR     @.READ
SETY:   STA     0,RY
        JMP     @.FLAGS
XSTA:   LDA     0,RA
        JSR     @.WRITE
        JMP     @.NEXT
XTXA:   LDA     0,RX
        JMP     @=SETA
XTAY:   LDA     0,RA
        JMP     SETY
XINX:   JSR     STEP
        RX
        1
XDEX:   JSR     STEP
        RX
        -1
XINY:   JSR     STEP
        RY
        1
XDEY:   JSR     STEP
        RY
        -1
STEP:   LDA     0,@0,3
        LDA     1,1,3
        ADD     1,0
        LDA     1,BYTE
        AND     1,0
        STA     0,@0,3
        JMP     @.FLAGS
XDEC:   JSR     @.READ
        ADD     2,0
        AND     2,0
MODIFY: STA     0,NZ
        JSR     @.WRITE
        JMP     @.NEXT
XEOR:   JSR     @.READ
        LDA     1,RA
        MOV     1,2
        ANDZL   0,2
        ADD     1,0
        SUB     2,0
        JMP     @=SETA
XCLC:   SUB     0,0
        STA     0,CY
        JMP     @.NEXT
XADC:   JSR     @.READ
        LDA     1,RA
        ADD     1,0
        LDA     1,CY
        ADD     1,0
        JSR     CARRY
        JMP     @=SETA
XCMP:   LDA     0,RA
        JMP     COMPARE
XCPX:   LDA     0,RX
        JMP     COMPARE
XCPY:   LDA     0,RY
COMPARE:
        STA     0,NZ
        JSR     @.READ
        LDA     1,NZ
        SUB     0,2
        INC     2,0
        ADD     1,0
        JSR     CARRY
        JMP     @.FLAGS
XASLA:  LDA     0,RA
        MOVZL   0,0
        JSR     CARRY
        JMP     @=SETA
XASL:   JSR     @.READ
        MOVZL   0,0
        JSR     CARRY
        JMP     MODIFY
XROL:   JSR     @.READ
        LDA     1,CY
        MOVR    1,1
        MOVL    0,0
        JSR     CARRY
        JMP     MODIFY

; Moves the ninth bit of AC0 to the carry flag.
CARRY:  LDA     2,BYTE
        SUB     1,1
        ADCZ#   2,0,SZC
        INC     1,1
        STA     1,CY
        AND     2,0
        JMP     0,3

XBNE:   LDA     0,NZ
        MOV     0,0,SNR
        JMP     @.NEXT
        JMP     BRANCH
XBCC:   LDA     0,CY
        MOV     0,0,SZR
        JMP     @.NEXT
BRANCH: JSR     @.READ
        MOVS    0,1
        COM     2,2
        MOVL#   1,1,SZC
        ADD     2,0
        LDA     1,PC
        ADD     0,1
        STA     1,PC
        ISZ     CYCLES
        JMP     @.NEXT
        JMP     @.NEXT
XJSR:   LDA     0,PC
        STA     1,PC
        NEG     0,0
        COMS    0,0
        STA     0,HALF
        JSR     PUSH
        LDA     0,HALF
        MOVS    0,0
        JSR     PUSH
        JMP     @.NEXT
PUSH:   LDA     1,SP
        DSZ     SP
        STA     1,EA
        LDA     1,BYTE
        AND     1,0
        JMP     @.WRITE
XRTS:   JSR     PULL
        STA     0,HALF
        JSR     PULL
        LDA     1,HALF
        MOVS    0,0
        ADD     1,0
        INC     0,0
        STA     0,PC
        JMP     @.NEXT
PULL:   ISZ     SP
        LDA     1,SP
        JMP     @.READ
HALF:   0
XBRK:   LDA     1,@=MEMORY+(CRCH/2)
        JMP     @=PRINT

; Names an opcode, and enters its addressing, its operation and its cycles in the table.
        .MACRO  OPCODE
^1 = ^2
        .LOC    ^2*3+TABLE
        ^3
        ^4
        ^5
%
        OPCODE  BRK,0,IMPLIED,XBRK,7
        OPCODE  ASL.Z,6,ZEROPAGE,XASL,5
        OPCODE  ASL.A,12,IMPLIED,XASLA,2
        OPCODE  CLC,30,IMPLIED,XCLC,2
        OPCODE  JSR.W,40,ABSOLUTE,XJSR,6
        OPCODE  ROL.Z,46,ZEROPAGE,XROL,5
        OPCODE  EOR.Z,105,ZEROPAGE,XEOR,3
        OPCODE  EOR.I,111,IMMEDIATE,XEOR,2
        OPCODE  RTS,140,IMPLIED,XRTS,6
        OPCODE  ADC.Z,145,ZEROPAGE,XADC,3
        OPCODE  ADC.I,151,IMMEDIATE,XADC,2
        OPCODE  STA.Z,205,ZEROPAGE,XSTA,3
        OPCODE  DEY,210,IMPLIED,XDEY,2
        OPCODE  TXA,212,IMPLIED,XTXA,2
        OPCODE  BCC,220,IMMEDIATE,XBCC,2
        OPCODE  STA.P,221,INDY,XSTA,6
        OPCODE  STA.Y,231,ABSY,XSTA,5
        OPCODE  LDY.I,240,IMMEDIATE,XLDY,2
        OPCODE  LDX.I,242,IMMEDIATE,XLDX,2
        OPCODE  LDA.Z,245,ZEROPAGE,XLDA,3
        OPCODE  TAY,250,IMPLIED,XTAY,2
        OPCODE  LDA.I,251,IMMEDIATE,XLDA,2
        OPCODE  LDA.P,261,INDY,XLDA,5
        OPCODE  LDA.Y,271,ABSY,XLDA,4
        OPCODE  LDA.X,275,ABSX,XLDA,4
        OPCODE  CPY.I,300,IMMEDIATE,XCPY,2
        OPCODE  CMP.Z,305,ZEROPAGE,XCMP,3
        OPCODE  DEC.Z,306,ZEROPAGE,XDEC,5
        OPCODE  INY,310,IMPLIED,XINY,2
        OPCODE  DEX,312,IMPLIED,XDEX,2
        OPCODE  BNE,320,IMMEDIATE,XBNE,2
        OPCODE  CPX.I,340,IMMEDIATE,XCPX,2
        OPCODE  INX,350,IMPLIED,XINX,2

; Instructions with a byte, with an address and with a distance.
        .MACRO  OPB
        ^1
        ^2
%
        .MACRO  OPW
        ^1
        ^2&377
        ^2/400
%
        .MACRO  OPR
        ^1
        ^2-.-1&377
%
SEED = 20
KEY = 21
CRCH = 22
CRCL = 23
POINTER = 24
ROUNDS = 26
BUFFER = 1400
LENGTH = 24.

        .LOC    4000
PROGRAM:
        OPB     LDA.I,BUFFER/400
        OPB     STA.Z,POINTER+1
        OPB     STA.Z,ROUNDS+1  ; 3 times 256
ROUND:  OPB     LDY.I,0
FILL:   OPW     JSR.W,RANDOM
        OPB     STA.P,POINTER
        INY
        OPB     CPY.I,LENGTH
        OPR     BNE,FILL
        OPB     LDX.I,1
SORT:   OPW     LDA.X,BUFFER
        OPB     STA.Z,KEY
        TXA
        TAY
SHIFT:  OPW     LDA.Y,BUFFER-1
        OPB     CMP.Z,KEY
        OPR     BCC,INSERT
        OPW     STA.Y,BUFFER
        DEY
        OPR     BNE,SHIFT
INSERT: OPB     LDA.Z,KEY
        OPW     STA.Y,BUFFER
        INX
        OPB     CPX.I,LENGTH
        OPR     BNE,SORT
        OPB     LDY.I,0
CHECK:  OPB     LDA.P,POINTER
        OPW     JSR.W,CRC
        INY
        OPB     CPY.I,LENGTH
        OPR     BNE,CHECK
        OPB     DEC.Z,ROUNDS
        OPR     BNE,ROUND
        OPB     DEC.Z,ROUNDS+1
        OPR     BNE,ROUND
        BRK

RANDOM: OPB     LDA.Z,SEED      ; 5 times the seed, plus 17
        ASL.A
        ASL.A
        CLC
        OPB     ADC.Z,SEED
        CLC
        OPB     ADC.I,17.
        OPB     STA.Z,SEED
        OPB     EOR.Z,CRCL
        RTS

CRC:    OPB     EOR.Z,CRCH
        OPB     STA.Z,CRCH
        OPB     LDX.I,8.
BIT:    OPB     ASL.Z,CRCL
        OPB     ROL.Z,CRCH
        OPR     BCC,EVEN
        OPB     LDA.Z,CRCH
        OPB     EOR.I,20
        OPB     STA.Z,CRCH
        OPB     LDA.Z,CRCL
        OPB     EOR.I,41
        OPB     STA.Z,CRCL
EVEN:   DEX
        OPR     BNE,BIT
        RTS
FINISH:

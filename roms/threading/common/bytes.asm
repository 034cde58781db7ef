; WHAT THE TWO TOKEN MODELS SHARE: A THREAD OF BYTES
;
; The Nova cannot address a byte.  IC is a byte pointer by convention: twice the
; word's address, plus one for the right half.  It points at the last byte read.
; A 16-bit operand takes the next whole word.

IC_BITS = 8.

TOKENS = 177                    ; the highest address that an index can be added to
ESCAPE = 377                    ; this token is followed by a rare word's address
FAR_JUMPS = (LONGEST_JUMP>176)!(WORDS>ESCAPE)

        .MACRO  NEXT            ; too long to be copied into every primitive
        JMP     DISPATCH
%

        PAGE_ZERO
DISPATCH:
        ISZ     IC
        LDA     3,IC
        MOVZR   3,3,SZC         ; the word's address; skip for the left byte
        JMP     RIGHT_TOKEN
        LDA     3,0,3
        LDA     1,LEFT_BYTE
        ANDS    1,3
        RUN_TOKEN
RIGHT_TOKEN:
        LDA     3,0,3
        LDA     1,RIGHT_BYTE
        AND     1,3
        RUN_TOKEN
DISPATCH_END:
LEFT_BYTE:  177400
RIGHT_BYTE: 377
        MAIN_MEMORY

        .MACRO  READ_BYTE       ; into AC^1
        ISZ     IC
        LDA     3,IC
        MOVZR   3,3
        LDA     ^1,0,3
        MOV#    0,0,SNC
        MOVS    ^1,^1
        LDA     3,RIGHT_BYTE
        AND     3,^1
%

        .MACRO  READ_WORD       ; into AC^1
        LDA     3,IC
        MOVZR   3,3
        LDA     ^1,1,3
        INCOL   3,3
        STA     3,IC
%

SHORT_LIT:
        PUSH
        READ_BYTE 0
        NEXT

LIT:    PUSH
        READ_WORD 0
        NEXT

; An offset is one byte if all of the program's will fit; otherwise every branch
; has a byte pointer.
BRANCH: .IFE    FAR_JUMPS
        READ_BYTE 1
        MOVZR   3,3             ; half of RIGHT_BYTE is the offset's bias
        SUB     3,1
        LDA     3,IC
        ADD     3,1
        .ENDC
        .IFN    FAR_JUMPS
        READ_WORD 1
        .ENDC
        STA     1,IC
        NEXT

        .MACRO  SKIP_OFFSET
        .IFE    FAR_JUMPS
        ISZ     IC
        .ENDC
        .IFN    FAR_JUMPS
        READ_WORD 1
        .ENDC
%

        .IFN    WORDS>ESCAPE
RARE_WORD:
        READ_WORD 1
        MOV     1,3
        RUN
        .ENDC

        .MACRO  LAY_TOKEN
^1.CODE   = ^2
^1.LENGTH = 8.
        .IFN    ^2<ESCAPE
        PLACE   TOKENS+^2,^1
        .ENDC
        .IFN    ^2==ESCAPE
        LAY_PRIMITIVE RARE_ENTRY,RARE_WORD
        PLACE   TOKENS+ESCAPE,RARE_ENTRY
        .ENDC
%

        .MACRO  LAY_CALL
        .IFN    ^1.CODE<ESCAPE
        LAY_BITS ^1.CODE,8.
        .ENDC
        .IFN    ^1.CODE>=ESCAPE
        LAY_BITS ESCAPE,8.
        LAY_END
        ^1
        .ENDC
%

        .MACRO  LAY_SHORT
        LAY_CALL ^1
        LAY_BITS ^2,8.
%

        .MACRO  LAY_LITERAL
        LAY_CALL ^1
        LAY_END
        ^2
%

        .MACRO  LAY_TARGET      ; the byte before it
^1      = .*2+(BITS_USED/8.)-1
%

        .MACRO  LAY_JUMP
        .IFE    FAR_JUMPS
        LAY_CALL ^1
        LAY_BITS ^2-(.*2)-(BITS_USED/8.)+177,8.
        .ENDC
        .IFN    FAR_JUMPS
        LAY_LITERAL ^1,^2
        .ENDC
%

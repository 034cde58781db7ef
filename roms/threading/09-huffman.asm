; HUFFMAN THREADING: commoner words have fewer bits
; USES bits direct
;
;       thread:  | 010 11010 00 1110 01 | 1 ...
;
; The codes are canonical: those of one length are consecutive, so NEXT needs no
; tree, only how many there are of each length.  IC points at the word being read.
; BIT_BUFFER holds what is left of that, then a 1 to mark the end.

; A branch says how much of the target's word is used up, in four bits, and how
; far away that word is, in as few as will do for the whole program.
OFFSET_BITS = JUMP_BITS+1

        .MACRO  NEXT
        JMP     DISPATCH
%

        PAGE_ZERO
DISPATCH:
        STA     0,SCRATCH
        LDA     1,BEFORE_COUNTS
        STA     1,FROM
        LDA     1,BIT_BUFFER
        SUB     3,3
LONGER: MOVZL   1,1,SNR
        JMP     REFILL
APPEND: MOVL    3,3             ; one more bit
        LDA     0,@FROM         ; how many codes are this long
        SUBZ    0,3,SZC
        JMP     LONGER
        STA     1,BIT_BUFFER
        MOV     3,1             ; counts back from the last of them
        LDA     3,FROM
        LDA     3,LONGEST_CODE,3
        ADD     1,3
        LDA     0,SCRATCH
        JMP     @0,3
REFILL: LDA     1,@IC
        MOVOL   1,1
        JMP     APPEND
DISPATCH_END:
READ_BITS:                      ; into AC1, until the 1 in it is shifted out
        STA     3,RETURN
        LDA     3,BIT_BUFFER
ANOTHER_BIT:
        MOVZL   3,3,SZR
        JMP     .+3
        LDA     3,@IC
        MOVOL   3,3
        MOVL    1,1,SNC
        JMP     ANOTHER_BIT
        STA     3,BIT_BUFFER
        JMP     @RETURN
BIT_BUFFER:     100000
FOUR_BITS:      1B3
AN_OFFSET:      (1)B(OFFSET_BITS-1)
BEFORE_COUNTS:  CODE_COUNTS-1
FIRST_THREAD:   ORIGIN
        MAIN_MEMORY
CODE_COUNTS:
        .BLK    LONGEST_CODE*2  ; the counts, then where each length's words end
CODE_TABLE:
        .BLK    WORDS

; A Forth program expects a call to take one cell of the return stack, so that
; holds a count of bits from ORIGIN.  It reaches 4,096 words.
        PAGE_ZERO
DOCOL:  LDA     1,IC
        STA     3,IC
        DSZ     IC
        LDA     3,FIRST_THREAD
        SUB     3,1
        ADDZL   1,1
        ADDZL   1,1             ; sixteen bits a word
        LDA     3,BIT_BUFFER
        JMP     .+2
        INC     1,1             ; and one for each zero after the end mark
        MOVZR   3,3,SNC
        JMP     .-2
        DSZ     RP
        STA     1,@RP
        SUBZR   1,1             ; the end mark alone
        STA     1,BIT_BUFFER
        NEXT
        MAIN_MEMORY

SHORT_LIT:
        PUSH
        SUBZL   1,1
        MOVS    1,1             ; eight bits
        JSR     READ_BITS
        MOV     1,0
        NEXT

LIT:    PUSH
        SUBZL   1,1             ; sixteen bits
        JSR     READ_BITS
        MOV     1,0
        NEXT

EXIT:   LDA     3,@RP
        ISZ     RP
        LDA     1,LOW_FOUR
        AND     3,1
        STA     1,COUNT
        MOVZR   3,3
        MOVZR   3,3
        MOVZR   3,3
        MOVZR   3,3
        LDA     1,FIRST_THREAD
        ADD     1,3
        JMP     RESUME_THREAD
BRANCH: LDA     1,FOUR_BITS
        JSR     READ_BITS
        STA     1,COUNT
        LDA     1,AN_OFFSET
        JSR     READ_BITS
        LDA     3,IC
        ADD     1,3
        LDA     1,OFFSET_BIAS
        SUB     1,3
RESUME_THREAD:                  ; after bit COUNT of the word at AC3
        STA     3,IC
        ISZ     COUNT
        LDA     1,0,3
        MOVOL   1,1,SKP
        MOVZL   1,1
        DSZ     COUNT
        JMP     .-2
        STA     1,BIT_BUFFER
        NEXT
LOW_FOUR:
        17
OFFSET_BIAS:
        (1)B(15.-JUMP_BITS)

        .MACRO  SKIP_OFFSET
        LDA     1,FOUR_BITS
        JSR     READ_BITS
        LDA     1,AN_OFFSET
        JSR     READ_BITS
%

        .MACRO  LAY_CODES
        PLACE   CODE_COUNTS+^1-1,^2
        PLACE   CODE_COUNTS+LONGEST_CODE+^1-1,CODE_TABLE+^3
%

        .MACRO  LAY_TOKEN
^1.CODE   = ^3
^1.LENGTH = ^4
        PLACE   CODE_TABLE+^2,^1
%

        .MACRO  LAY_CALL
        LAY_BITS ^1.CODE,^1.LENGTH
%

        .MACRO  LAY_SHORT
        LAY_CALL ^1
        LAY_BITS ^2,8.
%

        .MACRO  LAY_LITERAL
        LAY_CALL ^1
        LAY_BITS ^2,16.
%

        .MACRO  LAY_TARGET      ; the bit before it
^1      = .-(BITS_USED==0)
^1.BIT  = BITS_USED-1&17
%

        .MACRO  LAY_JUMP
        LAY_CALL ^1
        LAY_BITS ^2.BIT,4
        LAY_BITS ^2-.-(BITS_USED+OFFSET_BITS-1/20)+((1)B(15.-JUMP_BITS)),OFFSET_BITS
%

; THE KERNEL, PART 4: MULTIPLY AND DIVIDE
;
; These were an option on the Nova.  Without it (MULDIV = 0) they are done a bit
; at a time.  A double number has its high half on top of the stack.

; * wants only the low half, so it can stop when the multiplier runs out of bits.
STAR:   LDA     1,0,2
        NIP
        .IFN    MULDIV
        MOV     2,3
        MOV     0,2
        MUL                     ; AC0:AC1 <- AC1 * AC2 + AC0
        SUB     2,1             ; take that AC0 away again
        MOV     1,0
        MOV     3,2
        .ENDC
        .IFE    MULDIV
        MOV     0,3             ; the multiplier
        SUBZ#   1,3,SNC
        JMP     .+3
        MOV     1,3             ; the smaller of the two is quicker
        MOV     0,1
        SUB     0,0
STAR_BIT:
        MOVZR   3,3,SZC
        ADD     1,0             ; add for each 1 bit
        ADD     1,1
        MOV     3,3,SZR
        JMP     STAR_BIT
        .ENDC
        NEXT

UM_STAR:
        JSR     MULTIPLY
        NEXT

; Taken as unsigned, a negative factor is 65536 too big, and so adds the other
; factor to the high half.
M_STAR: LDA     1,0,2
        SUB     3,3
        MOVL#   0,0,SZC
        ADD     1,3
        MOVL#   1,1,SZC
        ADD     0,3
        STA     3,SCRATCH
        JSR     MULTIPLY
        LDA     1,SCRATCH
        SUB     1,0
        NEXT

; ( u1 u2 -- ud )
MULTIPLY:
        STA     3,RETURN
        STA     2,SAVED_SP
        LDA     1,0,2
        MOV     0,2
        SUB     0,0
        .IFN    MULDIV
        MUL
        .ENDC
        .IFE    MULDIV
        LDA     3,MINUS_16
MULTIPLY_BIT:
        MOVR    1,1,SZC         ; a multiplier bit out, a product bit in
        ADDZR   2,0,SKP
        MOVZR   0,0
        INC     3,3,SZR
        JMP     MULTIPLY_BIT
        MOVCR   1,1             ; the last INC complemented the last bit
        .ENDC
        LDA     2,SAVED_SP
        STA     1,0,2
        JMP     @RETURN

UM_SLASH_MOD:
        JSR     DIVIDE
        NEXT

SLASH_MOD:
        LDA     1,0,2
        MOVL    1,1
        SUBCL   1,1
        NEG     1,1             ; the dividend's sign makes its high half
        INC     2,2
        STA     1,0,2

; Divides the magnitudes, so the quotient is truncated toward zero and the
; remainder has the dividend's sign.
SM_SLASH_REM:
        STA     0,SCRATCH
        MOVL#   0,0,SZC
        NEG     0,0
        LDA     1,0,2
        STA     1,SCRATCH+1
        MOVL#   1,1,SNC
        JMP     MAGNITUDES
        LDA     3,-1,2
        NEG     3,3,SZR         ; negate the double number
        COM     1,1,SKP
        NEG     1,1
        STA     3,-1,2
        STA     1,0,2
MAGNITUDES:
        JSR     DIVIDE
        LDA     1,SCRATCH
        MOVL#   1,1,SZC
        NEG     0,0             ; the divisor was negative
        LDA     1,SCRATCH+1
        MOVL#   1,1,SNC
        JMP     SIGNED
        NEG     0,0             ; the dividend was
        LDA     1,0,2
        NEG     1,1
        STA     1,0,2
SIGNED: NEXT

; ( ud u -- remainder quotient )
DIVIDE: STA     3,RETURN
        NIP
        LDA     3,1,2
        SUBZ#   0,3,SZC         ; the quotient fits if the high half is below u
        JMP     CANNOT_DIVIDE
        STA     2,SAVED_SP
        LDA     1,0,2
        MOV     0,2
        MOV     3,0
        .IFN    MULDIV
        DIV                     ; AC1 <- AC0:AC1 / AC2, remainder in AC0
        .ENDC
        .IFE    MULDIV
        LDA     3,MINUS_16
        MOVZL   1,1
DIVIDE_BIT:
        MOVL    0,0             ; the carry is now the remainder's 17th bit,
        SUB#    2,0,SZC         ; which counts when the divisor has bit 0 set
        SUB     2,0
        MOVL    1,1             ; a quotient bit in, a dividend bit out
        INC     3,3,SZR
        JMP     DIVIDE_BIT
        .ENDC
        LDA     2,SAVED_SP
        STA     0,0,2
        MOV     1,0
        JMP     @RETURN

CANNOT_DIVIDE:
        MOV     0,1
        LDA     0,DIVIDE_FAULT
        MOV     1,1,SNR
        INC     0,0             ; DIVISION_BY_ZERO
        JMP     @FAULT_VECTOR
DIVIDE_FAULT:
        OUT_OF_RANGE

        .IFE    MULDIV
MINUS_16:
        -16.
        .ENDC

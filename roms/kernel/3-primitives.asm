; THE KERNEL, PART 3: THE PRIMITIVES
;
; None of these knows what a thread looks like.  Each does its work on the
; stacks and ends with NEXT, so every threading model can share them.  Their
; entries, with their Forth names, are made in ../nucleus/1-primitives.fth.

; -------------------------------------------------------------- the data stack
; The top item is in AC0, the second at 0,2 and the third at -1,2.  So DUP has only
; to store a copy of AC0, and DROP to load the second item in its place.

DUP:    PUSH
        NEXT

QUERY_DUP:                      ; ?DUP ( x -- x x | 0 )
        STA     0,1,2           ; harmless above the stack
        MOV     0,0,SZR
        INC     2,2
        NEXT

DROP:   POP
        NEXT

TWO_DROP:
        POP2
        NEXT

DROP_SECOND:
        NIP
        NEXT

SWAP:   LDA     1,0,2           ; ( a b -- b a )
        STA     0,0,2
        MOV     1,0
        NEXT

OVER:   PUSH                    ; ( a b -- a b a )
        LDA     0,-1,2
        NEXT

TWO_DUP:
        LDA     1,0,2
        PUSH
        INC     2,2
        STA     1,0,2
        NEXT

ROT:    LDA     1,0,2           ; ( a b c -- b c a )
        STA     0,0,2
        LDA     0,-1,2
        STA     1,-1,2
        NEXT

DEPTH:  PUSH
        LDA     1,S0
        MOV     2,0
        ADC     1,0             ; AC2 - S0 - 1: not counting the answer
        NEXT

; ------------------------------------------------------------ the return stack
; It grows downward, and RP points at its top item.  No accumulator is left for
; RP, but DSZ and ISZ step it in memory, and @RP reaches the item.  A counted loop
; keeps its index there, so I is only R@, and J looks past the inner loop's two.

TO_R:   DSZ     RP
        STA     0,@RP
        POP
        NEXT

R_FROM: PUSH
        LDA     0,@RP
        ISZ     RP
        NEXT

R_FETCH:                        ; also I
        PUSH
        LDA     0,@RP
        NEXT

OUTER_INDEX:                    ; J
        PUSH
        LDA     3,RP
        LDA     0,2,3
        NEXT

; ---------------------------------------------------------------------- memory
; Going by way of AC3, and not by @, keeps an address with bit 0 set from
; starting an indirect chain.  These are @ ( addr -- x ), ! ( x addr -- ) and +!.

FETCH:  MOV     0,3
        LDA     0,0,3
        NEXT

STORE:  MOV     0,3
        LDA     1,0,2
        STA     1,0,3
        POP2
        NEXT

PLUS_STORE:
        MOV     0,3
        LDA     0,0,3
        LDA     1,0,2
        ADD     1,0
        STA     0,0,3
        POP2
        NEXT

; ------------------------------------------------------------------ arithmetic
; A word that takes two numbers loads the second into AC1, leaves its result in
; AC0, and forgets the second with NIP.

PLUS:   LDA     1,0,2
        ADD     1,0
        NIP
        NEXT

MINUS:  LDA     1,0,2
        NEG     0,0
        ADD     1,0
        NIP
        NEXT

NEGATE: NEG     0,0
        NEXT

ABS:    MOVL#   0,0,SZC
        NEG     0,0
        NEXT

ONE_PLUS:
        INC     0,0
        NEXT

ONE_MINUS:
        NEG     0,0
        COM     0,0
        NEXT

TWO_STAR:
        MOVZL   0,0
        NEXT

TWO_SLASH:
        MOVL    0,1             ; carry <- the sign,
        MOVR    0,0             ; which the shift brings back in
        NEXT

; ----------------------------------------------------------------------- logic
; AND is the only logic that the Nova has.  The rest comes from adding.

BIT_AND:
        LDA     1,0,2
        AND     1,0
        NIP
        NEXT

BIT_OR: LDA     1,0,2
        COM     1,1
        AND     1,0             ; the bits that only the top item has
        ADC     1,0             ; plus all of the second
        NIP
        NEXT

BIT_XOR:
        LDA     1,0,2
        MOV     0,3
        ANDZL   1,3             ; the carries that adding will make
        ADD     1,0
        SUB     3,0             ; a sum without carries
        NIP
        NEXT

; ----------------------------------------------------------------- comparisons
; Each gets its answer into the carry, and needs no jump.  FLAG, in part 1, then
; makes the carry into a number.

ZERO_EQUAL:
        NEGZ    0,0
        FLAG
        NEXT

ZERO_LESS:
        MOVL    0,0
        FLAG
        NEXT

EQUAL:  LDA     1,0,2
        SUB     1,0
        NEGZ    0,0
        FLAG
        NIP
        NEXT

U_LESS: LDA     1,0,2
        ADCZ    1,0             ; carries if AC0 is above AC1
        FLAG
        NIP
        NEXT

; Subtracting could overflow.  Flipping both signs turns the signed order into
; the unsigned one, which cannot.
LESS:   LDA     1,0,2
        ADDOR   0,0
        ADDOR   1,1
        ADCZ    1,0
        FLAG
        NIP
        NEXT

GREATER:
        LDA     1,0,2
        ADDOR   0,0
        ADDOR   1,1
        ADCZ    0,1
        FLAG
        NIP
        NEXT

; ---------------------------------------------------------------- the Teletype
; There are no interrupts and no buffers.  Each of these tests the device's flag,
; which skips the WAIT if it is ready.  WAIT starts the primitive again.

; The host looks for KEY_WAIT, to know that a key is wanted, and for EMIT_SEND, to
; know which task printed a character.

KEY:    SKPDN   TTI
KEY_WAIT = .
        WAIT
        PUSH
        DIAS    0,TTI
        LDA     1,SEVEN_BITS
        AND     1,0             ; the eighth is parity
        NEXT
SEVEN_BITS:
        177

EMIT:   SKPBZ   TTO
        WAIT
EMIT_SEND = .
        DOAS    0,TTO
        POP
        NEXT

BYE:    SKPBZ   TTO             ; let the last character be printed
        WAIT
GOODBYE:
        HALT                    ; CONTINUE carries on
        NEXT

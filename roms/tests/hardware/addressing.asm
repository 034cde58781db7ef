; The memory reference instructions: address modes, indirect chains and auto-indexing.

UP      = 27                    ; the last word that counts up,
DOWN    = 30                    ; and the first that counts down

        .LOC    40
MARK:   123456
AT_MARK: MARK
TWICE:  @AT_MARK
THRICE: @TWICE
AT_TABLE: TABLE
HIGH_BIT: @TABLE
LAST:   77777
CELL:   0
CHAIN:  10000
LINKS:  -20000.

        .LOC    377
EDGE:   123456                  ; a page zero address has no sign

        .LOC    400
START:  LDA     1,MARK
        LDA     0,EDGE
        SUB#    0,1,SZR
        HALT                    ; page zero
        LDA     0,TABLE
        SUB#    0,1,SZR
        HALT                    ; relative
        LDA     2,AT_TABLE
        INC     2,2
        LDA     0,-1,2
        SUB#    0,1,SZR
        HALT                    ; backward from AC2
        LDA     3,HIGH_BIT
        LDA     0,0,3
        SUB#    0,1,SZR
        HALT                    ; bit 0 of a base register is no indirect bit
        LDA     3,LAST
        LDA     0,MARK+1,3
        SUB#    0,1,SZR
        HALT                    ; addresses wrap at 32K
        LDA     0,@THRICE
        SUB#    0,1,SZR
        HALT                    ; three levels of indirection

        STA     2,DOWN
        LDA     0,@DOWN
        SUB#    0,1,SZR
        HALT                    ; auto-decrement comes before the access
        LDA     0,DOWN
        STA     0,UP
        STA     1,@UP
        LDA     0,TABLE+1
        SUB#    0,1,SZR
        HALT                    ; and so does auto-increment
        LDA     0,UP
        SUB#    0,2,SZR
        HALT                    ; a direct access must not count
        STA     2,17
        LDA     0,@17
        LDA     0,17
        SUB#    0,2,SZR
        HALT                    ; 17 does not count

; The indirect bit is taken before the count, and the address after it.
        LDA     0,AT_MARK
        STA     0,0             ; location 0 points at MARK
        LDA     0,LAST
        STA     0,UP
        LDA     0,@UP           ; 077777 becomes 100000
        LDA     3,AT_MARK
        SUB#    0,3,SZR
        HALT                    ; the chain went on
        LDA     0,UP
        MOVZL#  0,0,SNC
        HALT                    ; the count did not reach bit 0
        ADC     0,0
        STA     0,UP
        LDA     0,@UP           ; 177777 becomes 0
        SUB#    0,1,SZR
        HALT                    ; the chain did not go on

; A chain of twenty thousand words.
        LDA     2,CHAIN
LINK:   INC     2,0
        ADDOR   0,0             ; set bit 0
        STA     0,0,2
        INC     2,2
        ISZ     LINKS
        JMP     LINK
        STA     3,0,2
        SUBZR   0,0
        LDA     2,CHAIN
        ADD     2,0
        STA     0,CELL
        LDA     0,@CELL
        SUB#    0,1,SZR
        HALT                    ; it was cut short

        ADCZ    0,0
        STA     0,CELL
        ISZ     CELL
        HALT                    ; ISZ skips at zero
        ISZ     CELL
        MOV     0,0,SZC
        HALT                    ; but not at one, and neither touches the carry
        DSZ     CELL
        HALT                    ; DSZ skips at zero
        DSZ     CELL
        LDA     0,CELL
        COM#    0,0,SZR
        HALT                    ; but not at minus one

        LDA     3,AT_CALLED
        JSR     0,3             ; the address is formed before AC3 is loaded
RETURN: HALT
CALLED: LDA     0,AT_RETURN
        SUB#    0,3,SZR
        HALT                    ; JSR leaves the next address in AC3
PASS:   HALT

AT_CALLED: CALLED
AT_RETURN: RETURN
TABLE:  123456
        0

        .END    START

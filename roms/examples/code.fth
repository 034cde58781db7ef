\ CODE: new primitives in Nova machine code
\
\ AC0 is the top of the stack, and AC2 points at the item below it.  A thread
\ cannot tell these words from the ROM's own, and nor can the debugger.

\ lib: assembler

\ Euclid's algorithm, by subtraction, for two numbers above zero.
CODE GCD ( u1 u2 -- u )
    1 0 ,2 LDA  NIP,
    BEGIN,  0 1 SUB +# SNR WHILE,           \ while they differ,
        0 1 SUB +Z +# SNC IF,               \ take the less from the greater
            0 1 SUB
        ELSE,
            1 0 SUB
        THEN,
    REPEAT,
    NEXT
END-CODE

\ The thread that does the same.
: EUCLID ( u1 u2 -- u )
    BEGIN 2DUP - WHILE 2DUP U< 0= IF SWAP THEN OVER - REPEAT DROP ;

\ A new kind of word.  Its code finds the parameter through W, in AC3.
: MASK ( bits "name" -- )
    CREATE ,  ;CODE ( x1 -- x2 )  1 1 ,3 LDA  1 0 AND,  NEXT END-CODE

255 MASK LOW-BYTE

: MAIN ( -- )
    ." 1071 462 GCD is " 1071 462 GCD . CR
    ." 1071 462 EUCLID is " 1071 462 EUCLID . CR
    ." 1969 LOW-BYTE is " 1969 LOW-BYTE . CR ;

MAIN

\ BRAINFUCK: one program run two ways, decoded and threaded, with the cycles of each
\
\ An interpreter decides what each character means every time it comes to it.
\ A compiler decides once, and leaves a thread for NEXT to run.  Both use the
\ same six words, so the difference is all in the dispatch.

\ lib: assembler

\ --- A stopwatch
\
\ The clock interrupts 1,000 times a second.  An interrupt leaves the return
\ address in location 0, and jumps through location 1.

VARIABLE TICKS
CREATE ON-TICK   TICKS ISZ  RTC NIO +S  CPU NIO +S  0 JMP +@

CODE CLOCK-ON ( mask rate -- )
    0 RTC DOA +S  POP  0 CPU DOB +S  POP  NEXT END-CODE
CODE CLOCK-OFF ( -- )
    1 1 SUB  1 CPU DOB +C  RTC NIO +C  NEXT END-CODE

\ The mask -5 shuts out every device but the clock.
: TIMED ( xt -- ms )
    0 @ >R  ON-TICK 1 !  0 TICKS !
    -5 3 CLOCK-ON EXECUTE CLOCK-OFF  R> 0 !  TICKS @ ;

\ A program cannot count memory cycles, but it can time a known number of them.
\ Each time round here takes ten, in much the mix that a thread has: three for
\ the indirect load, two for each plain one, and one for each of the rest.
CODE SPIN ( -n -- )
    1 1 SUB  1 17 STA                   \ 21 octal increments itself
    BEGIN,  1 17 LDA +@  1 0 LDA  1 0 LDA  1 1 MOV  0 0 INC SZR UNTIL,
    POP NEXT END-CODE
: YARDSTICK ( -- )  -10000 SPIN ;
: THOUSANDS ( ms -- n )  100 [ ' YARDSTICK ] LITERAL TIMED */ ;

\ --- The Brainfuck machine
\
\ Its pointer stays on top of the stack.  It prints into a buffer, so that the
\ Teletype's time is not counted.

CREATE TAPE 16 ALLOT
CREATE PAPER 16 ALLOT   VARIABLE USED

: RESET ( -- p )  0 USED !  16 0 DO 0 TAPE I + ! LOOP  TAPE ;
: PLUS ( p -- p )  DUP @ 1+ 255 AND OVER ! ;
: LESS ( p -- p )  DUP @ 1- 255 AND OVER ! ;
: PUT ( p -- p )  DUP @ PAPER USED @ + !  1 USED +! ;
: GET ( p -- p )  KEY OVER ! ;

\ A program ends with a zero.
: TEXT, ( "text" -- )  0 PARSE 0 DO DUP I + @ , LOOP DROP ;
CREATE HELLO
TEXT, ++++++++[>++++[>++>+++>+++>+<<<<-]>+>+>->>+[<]<-]>>.>---.
TEXT, +++++++..+++.>>.<-.<.+++.------.--------.>>+.
0 ,

\ What a character means, unless it is a bracket.
CREATE MEANINGS
    43 , ' PLUS ,   45 , ' LESS ,   62 , ' 1+ ,   60 , ' 1- ,
    46 , ' PUT ,    44 , ' GET ,    0 , 0 ,
: MEANING ( char -- xt | 0 )
    MEANINGS BEGIN 2DUP @ - WHILE DUP @ WHILE 2 + REPEAT THEN 1+ @ SWAP DROP ;

\ 1 for [, -1 for ], or else 0.
: BRACKET ( char -- n )  92 SWAP - DUP ABS 1 = IF EXIT THEN DROP 0 ;

\ --- Decoding each character

\ From a bracket to its partner, which lies in the direction that it opens.
: PARTNER ( addr -- addr )
    DUP @ BRACKET DUP >R
    BEGIN SWAP R@ + SWAP  OVER @ BRACKET +  DUP 0= UNTIL  R> 2DROP ;

\ A [ jumps if the cell is zero, and a ] if it is not.
: DECODE ( -- )
    RESET HELLO BEGIN DUP @ WHILE >R
        R@ @ BRACKET ?DUP IF
            0< >R DUP @ 0= R> - IF R> PARTNER >R THEN
        ELSE R@ @ MEANING ?DUP IF EXECUTE THEN THEN
    R> 1+ REPEAT 2DROP ;

\ --- Compiling to a thread
\
\ [ becomes BEGIN DUP @ WHILE, and ] becomes REPEAT.

: OPEN, ( -- sys )
    [ ' BEGIN , ' DUP ] LITERAL ,  [ ' @ ] LITERAL ,  [ ' WHILE , ] ;
: TRANSLATE ( addr -- )
    BEGIN DUP @ WHILE DUP >R @
        DUP BRACKET 0< IF DROP [ ' REPEAT , ] ELSE
        DUP BRACKET IF DROP OPEN, ELSE
        MEANING ?DUP IF , THEN THEN THEN
    R> 1+ REPEAT DROP ;

: THREAD ( -- )  RESET [ HELLO TRANSLATE ] DROP ;

\ --- The race

: ANNOUNCE ( xt -- )
    TIMED  USED @ 0 DO PAPER I + @ EMIT LOOP
    ."   " DUP . ." ms, about " THOUSANDS . ." thousand cycles" CR ;

: MAIN ( -- )
    ." Decoded:  " [ ' DECODE ] LITERAL ANNOUNCE
    ." Threaded: " [ ' THREAD ] LITERAL ANNOUNCE ;

MAIN

\ ASSEMBLER: machine code, written in Forth
\
\ There is nothing to parse.  Each mnemonic is a word that takes its operands
\ from the stack, in Data General's order, and lays down one instruction.  What
\ DG tacks on to a mnemonic comes afterward, and changes that instruction.
\
\       ADDZL# 1,0,SZC          1 0 ADD +Z +L +# SZC
\       LDA 1,-1,2              1 -1 ,2 LDA
\       LDA 3,@IC               3 IC LDA +@
\       DOAS 0,TTO              0 TTO DOA +S
\
\ AC0 is the top of the stack and AC2 points at the second item; AC1 and AC3 are
\ free.  A name that Forth already has takes a comma here, as AND, does.
\
\       CODE 4*  0 0 ADD +Z +L  NEXT END-CODE

DECIMAL

\ --- Beginning and ending

\ An operand too many or too few, or an IF, left open, shows in the stack's depth.
VARIABLE (DEPTH)
: (OPEN) ( -- )
    DEPTH (DEPTH) ! ;
: (WHOLE) ( -- )
    {UNFINISHED} @ IF |REVEAL THEN ;

\ A primitive's code field points at the very next cell.
: CODE ( "name" -- ) \ Begins a word in machine code.
    |0 |HEADER HERE DUP 1- ! (OPEN) ;
: ;CODE ( -- ) \ Ends a defining word. The words it makes run the code that follows, with their entry in AC3.
    [ ' ;CODE , ] (OPEN) ; IMMEDIATE
: END-CODE ( -- ) \ Ends the code, and checks that nothing was left over.
    DEPTH (DEPTH) @ - -22 |?FAULT (WHOLE) ;

OCTAL

\ Fails unless u is below the limit.
: (FITS) ( u limit -- u )
    1- OVER U< -30 |?FAULT ;
: (AC) ( ac instruction -- instruction )
    SWAP 4 (FITS) 4000 * + ;

\ --- Memory reference
\
\         0 1 2   3 4   5   6 7    8          15
\       | 0 op  |  ac | @ | index | displacement |
\
\ The index is 0 for page zero, 1 for near the instruction, or else AC2 or AC3.

: (INDEXED) ( n index -- bits )
    OVER 200 + 400 (FITS) DROP SWAP 377 AND + ;

\ No address has bit 0 set, so that marks an operand whose index is chosen.
: ,2 ( n -- operand ) \ The address n words on from AC2.
    101000 (INDEXED) ;
: ,3 ( n -- operand ) \ The address n words on from AC3.
    101400 (INDEXED) ;

: (REACH) ( operand -- bits )
    DUP 100000 XOR 2000 U< IF 1777 AND EXIT THEN
    377 OVER U< IF HERE - 400 (INDEXED) THEN ;

: (JUMP) ( instruction "name" -- )
    CREATE , DOES> @ SWAP (REACH) + , ;
: (DATA) ( instruction "name" -- )
    CREATE , DOES> @ SWAP (REACH) + (AC) , ;

000000 (JUMP) JMP ( addr -- ) \ Jump.
004000 (JUMP) JSR ( addr -- ) \ Jump, leaving the return address in AC3.
010000 (JUMP) ISZ ( addr -- ) \ Add one to a word, and skip if it is then zero.
014000 (JUMP) DSZ ( addr -- ) \ Subtract one from a word, and skip if it is then zero.
020000 (DATA) LDA ( ac addr -- ) \ Load an accumulator.
040000 (DATA) STA ( ac addr -- ) \ Store an accumulator.

\ --- Arithmetic and logic
\
\         0    1 2       3 4        5 6 7    8 9    10 11   12  13  15
\       | 1 | source | destination |  op  | shift | carry | # | skip |

: (ALC) ( instruction "name" -- )
    CREATE , DOES> @ (AC) SWAP 4 (FITS) 20000 * + , ;

100000 (ALC) COM ( from to -- ) \ Complement.
100400 (ALC) NEG ( from to -- ) \ Negate.
101000 (ALC) MOV ( from to -- ) \ Move.
101400 (ALC) INC ( from to -- ) \ Move, adding one.
102000 (ALC) ADC ( from to -- ) \ Add the complement.
102400 (ALC) SUB ( from to -- ) \ Subtract.
103000 (ALC) ADD ( from to -- ) \ Add.
103400 (ALC) AND, ( from to -- ) \ And.

\ --- Input and output
\
\         0 1 2   3 4   5 6 7     8 9     10    15
\       | 0 1 1 |  ac |  op   | control |  device  |

: (DEVICE) ( device instruction -- instruction )
    SWAP 100 (FITS) + ;
: (TRANSFER) ( instruction "name" -- )
    CREATE , DOES> @ (DEVICE) (AC) , ;
: (SIGNAL) ( instruction "name" -- )
    CREATE , DOES> @ (DEVICE) , ;
: (FIXED) ( instruction "name" -- )
    CREATE , DOES> @ , ;

060400 (TRANSFER) DIA ( ac device -- ) \ Data in from register A. From CPU, this is READS.
061000 (TRANSFER) DOA ( ac device -- ) \ Data out to register A.
061400 (TRANSFER) DIB ( ac device -- ) \ Data in from register B. From CPU, this is INTA.
062000 (TRANSFER) DOB ( ac device -- ) \ Data out to register B. To CPU, this is MSKO.
062400 (TRANSFER) DIC ( ac device -- ) \ Data in from register C. From CPU with +C, this is IORST.
063000 (TRANSFER) DOC ( ac device -- ) \ Data out to register C.
060000 (SIGNAL) NIO ( device -- ) \ No transfer. To CPU, this is INTEN with +S and INTDS with +C.

\ DG's four SKPxx would be one name on the period ROM.
063400 (SIGNAL) ?BN ( device -- ) \ SKPBN: skip if the device is busy.
063500 (SIGNAL) ?BZ ( device -- ) \ SKPBZ: skip if it is not busy.
063600 (SIGNAL) ?DN ( device -- ) \ SKPDN: skip if it is done.
063700 (SIGNAL) ?DZ ( device -- ) \ SKPDZ: skip if it is not done.

063077 (FIXED) HALT ( -- ) \ Stop the processor.
073301 (FIXED) MUL ( -- ) \ AC1 times AC2 plus AC0, into AC0 and AC1, on a machine that has the option.
073101 (FIXED) DIV ( -- ) \ AC0 and AC1 over AC2, into AC1 with the remainder in AC0, likewise.

10 CONSTANT TTI ( -- device ) \ The Teletype's keyboard.
11 CONSTANT TTO ( -- device ) \ The Teletype's printer.
12 CONSTANT PTR ( -- device ) \ The paper tape reader.
13 CONSTANT PTP ( -- device ) \ The paper tape punch.
14 CONSTANT RTC ( -- device ) \ The real-time clock.
17 CONSTANT LPT ( -- device ) \ The line printer.
20 CONSTANT DSK ( -- device ) \ The disk.
77 CONSTANT CPU ( -- device ) \ The processor.

\ --- Changing the last instruction

\ 2 for a memory reference, 3 for input and output, 4 for arithmetic.
: (KIND) ( -- kind )
    HERE 1- @ |0 20000 UM/MOD |NIP 2 MAX 4 MIN ;
: (SET) ( bits kind -- )
    (KIND) - -40 |?FAULT  HERE 1- @ OR HERE 1- ! ;
: (OPTION) ( bits "name" -- )
    CREATE , DOES> @ 4 (SET) ;

: +@ ( -- ) \ Makes the address indirect.
    2000 2 (SET) ;
: +S ( -- ) \ Swaps the result's bytes; or starts the device.
    (KIND) 3 = IF 100 3 ELSE 300 4 THEN (SET) ;
: +C ( -- ) \ Complements the carry first; or clears the device.
    (KIND) 3 = IF 200 3 ELSE 60 4 THEN (SET) ;
: +P ( -- ) \ Pulses the device.
    300 3 (SET) ;
020 (OPTION) +Z ( -- ) \ Clears the carry first.
040 (OPTION) +O ( -- ) \ Sets the carry first.
100 (OPTION) +L ( -- ) \ Rotates the result left, through the carry.
200 (OPTION) +R ( -- ) \ Rotates the result right, through the carry.
010 (OPTION) +# ( -- ) \ Throws the result away.
001 (OPTION) SKP ( -- ) \ Skips always.
002 (OPTION) SZC ( -- ) \ Skips if the carry is zero.
003 (OPTION) SNC ( -- ) \ Skips if the carry is not zero.
004 (OPTION) SZR ( -- ) \ Skips if the result is zero.
005 (OPTION) SNR ( -- ) \ Skips if the result is not zero.
006 (OPTION) SEZ ( -- ) \ Skips if either is zero.
007 (OPTION) SBN ( -- ) \ Skips if both are not zero.

\ --- Structured branches
\
\ The Nova has no conditional jump, only skips.  So IF, WHILE, and UNTIL, are
\ each a plain JMP, and their condition is that the instruction before skips it:
\
\       0 0 MOV +L +# SNC IF,  0 0 NEG  THEN,           if AC0 is negative
\       BEGIN,  TTI ?DN UNTIL,                          until a key is struck

: IF, ( -- hole ) \ What follows runs only if the last instruction skips.
    HERE DUP JMP ;
: THEN, ( hole -- ) \ Ends IF, or ELSE,.
    DUP @ 400 - -26 |?FAULT  HERE OVER - 400 (INDEXED) SWAP ! ;
: ELSE, ( hole -- hole ) \ Begins what runs if it did not skip.
    IF, SWAP THEN, ;
: BEGIN, ( -- addr ) \ Begins a loop.
    HERE ;
: UNTIL, ( addr -- ) \ Goes back to BEGIN, unless the last instruction skips.
    JMP ;
: AGAIN, ( addr -- ) \ Goes back to BEGIN,.
    JMP ;
: WHILE, ( addr -- hole addr ) \ Leaves the loop unless the last instruction skips.
    IF, SWAP ;
: REPEAT, ( hole addr -- ) \ Goes back to BEGIN,; WHILE, leaves to here.
    JMP THEN, ;

\ --- The kernel's macros
\
\ A macro is just a colon word.

{IC} CONSTANT IC ( -- addr ) \ Holds the address of the thread cell being run.
{RP} CONSTANT RP ( -- addr ) \ Holds the address of the top of the return stack.

: NEXT ( -- ) \ Goes on with the thread. From here on, the word can be found.
    3 IC LDA +@  |0 ,3 JMP +@  (WHOLE) ;
: PUSH ( -- ) \ Frees AC0 for a new top item.
    2 2 INC  |0 |0 ,2 STA ;
: NIP, ( -- ) \ Forgets the second item.
    2 2 NEG  2 2 COM ;
: POP ( -- ) \ Forgets the top item.
    |0 |0 ,2 LDA  NIP, ;
: WAIT ( -- ) \ Lets other tasks run, then starts this word again. AC3 must be as it was.
    {IDLE_VECTOR} JMP +@ ;

DECIMAL

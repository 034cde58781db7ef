\ THE NUCLEUS, PART 1: NAMES FOR THE KERNEL
\
\ The nucleus is the Forth that every ROM shares.  It is compiled on the host into
\ the very entries and threads that the Nova's own compiler would make.  A few
\ words are there only to direct that cross-compiler:
\
\   PRIMITIVE name LABEL   an entry whose code field points at the kernel's LABEL
\   |                      the next entry has no name in the ROM, which saves
\                          three words; it is left out if nothing uses it
\   EXPORT names           gives those entries their names after all
\   FORWARD names          words that each ROM defines later, in its own way
\   EXTEND                 the next entry takes the place of the older one of its
\                          name, in every thread; inside it, the name is the older
\   {SYMBOL}               the value of one of the kernel's symbols
\   n EQU name             a name for a number, which takes no room
\   LABEL NAME             makes the next thread cell's address a symbol
\   SIGNAL NAME            the same, and that cell does nothing: see BEACON
\
\ The comments that follow a name are its line in docs/glossary.md.

\ --- Stacks

PRIMITIVE DUP DUP               ( x -- x x ) \ Copies the top item.
PRIMITIVE DROP DROP             ( x -- ) \ Forgets the top item.
PRIMITIVE SWAP SWAP             ( x1 x2 -- x2 x1 ) \ Exchanges the top two items.
PRIMITIVE OVER OVER             ( x1 x2 -- x1 x2 x1 ) \ Copies the second item.
PRIMITIVE ROT ROT               ( x1 x2 x3 -- x2 x3 x1 ) \ Brings the third item to the top.
PRIMITIVE ?DUP QUERY_DUP        ( x -- x x | 0 ) \ Copies the top item unless it is zero.
PRIMITIVE 2DUP TWO_DUP          ( x1 x2 -- x1 x2 x1 x2 ) \ Copies the top two items.
PRIMITIVE 2DROP TWO_DROP        ( x1 x2 -- ) \ Forgets the top two items.
| PRIMITIVE NIP DROP_SECOND     ( x1 x2 -- x2 ) \ Forgets the second item.
PRIMITIVE DEPTH DEPTH           ( -- n ) \ How many items were on the stack.
PRIMITIVE >R TO_R               ( x -- ) \ Moves an item to the return stack.
COMPILE-ONLY
PRIMITIVE R> R_FROM             ( -- x ) \ Moves an item back from the return stack.
COMPILE-ONLY
PRIMITIVE R@ R_FETCH            ( -- x ) \ Copies the top of the return stack.
COMPILE-ONLY

\ --- Arithmetic

PRIMITIVE + PLUS                ( n1 n2 -- n3 ) \ Adds.
PRIMITIVE - MINUS               ( n1 n2 -- n3 ) \ Subtracts n2 from n1.
PRIMITIVE * STAR                ( n1 n2 -- n3 ) \ Multiplies.
PRIMITIVE /MOD SLASH_MOD        ( n1 n2 -- rem quot ) \ Divides n1 by n2, truncating toward zero.
PRIMITIVE UM* UM_STAR           ( u1 u2 -- ud ) \ Multiplies to an unsigned double number.
PRIMITIVE UM/MOD UM_SLASH_MOD   ( ud u -- rem quot ) \ Divides an unsigned double number.
| PRIMITIVE M* M_STAR           ( n1 n2 -- d ) \ Multiplies to a double number.
| PRIMITIVE SM/REM SM_SLASH_REM ( d n -- rem quot ) \ Divides a double number, truncating toward zero.
PRIMITIVE NEGATE NEGATE         ( n -- -n ) \ Changes the sign.
PRIMITIVE ABS ABS               ( n -- u ) \ The magnitude.
PRIMITIVE 1+ ONE_PLUS           ( n -- n+1 ) \ Adds one.
PRIMITIVE 1- ONE_MINUS          ( n -- n-1 ) \ Subtracts one.
PRIMITIVE 2* TWO_STAR           ( x1 -- x2 ) \ Shifts left one bit.
PRIMITIVE 2/ TWO_SLASH          ( x1 -- x2 ) \ Shifts right one bit, keeping the sign.

\ --- Logic and comparison

PRIMITIVE AND BIT_AND           ( x1 x2 -- x3 ) \ The bits that both have.
PRIMITIVE OR BIT_OR             ( x1 x2 -- x3 ) \ The bits that either has.
PRIMITIVE XOR BIT_XOR           ( x1 x2 -- x3 ) \ The bits that only one has.
PRIMITIVE NOT ZERO_EQUAL        ( flag1 -- flag2 ) \ Reverses a flag; the same as 0=.
PRIMITIVE 0= ZERO_EQUAL         ( x -- flag ) \ True if x is zero.
PRIMITIVE 0< ZERO_LESS          ( n -- flag ) \ True if n is negative.
PRIMITIVE = EQUAL               ( x1 x2 -- flag ) \ True if they are equal.
PRIMITIVE < LESS                ( n1 n2 -- flag ) \ True if n1 is less than n2.
PRIMITIVE > GREATER             ( n1 n2 -- flag ) \ True if n1 is greater than n2.
PRIMITIVE U< U_LESS             ( u1 u2 -- flag ) \ True if u1 is less than u2, both unsigned.

\ --- Memory

PRIMITIVE @ FETCH               ( addr -- x ) \ Fetches a cell.
PRIMITIVE ! STORE               ( x addr -- ) \ Stores a cell.
PRIMITIVE +! PLUS_STORE         ( n addr -- ) \ Adds to a cell.

\ --- Control

PRIMITIVE EXECUTE EXECUTE       ( xt -- ) \ Runs the word whose entry is at xt.
PRIMITIVE EXIT EXIT             ( -- ) \ Returns from this word at once.
COMPILE-ONLY
PRIMITIVE I R_FETCH             ( -- n ) \ The index of the innermost loop.
COMPILE-ONLY
PRIMITIVE J OUTER_INDEX         ( -- n ) \ The index of the loop around that.
COMPILE-ONLY
PRIMITIVE UNLOOP UNLOOP         ( -- ) \ Forgets the innermost loop, ready for EXIT.
COMPILE-ONLY
PRIMITIVE BYE BYE               ( -- ) \ Halts the machine.

\ --- Input and output

PRIMITIVE KEY KEY               ( -- char ) \ Waits for a key.
PRIMITIVE EMIT EMIT             ( char -- ) \ Prints a character.

\ What the compilers lay down, on the host and on the Nova.
| PRIMITIVE (LIT) LIT
| PRIMITIVE (STRING) STRING
| PRIMITIVE (BRANCH) BRANCH
| PRIMITIVE (0BRANCH) ZERO_BRANCH
| PRIMITIVE (DO) DO
| PRIMITIVE (?DO) QUERY_DO
| PRIMITIVE (LOOP) LOOP
| PRIMITIVE (+LOOP) PLUS_LOOP
| PRIMITIVE (SIGNAL) BEACON

| PRIMITIVE ?FAULT QUERY_FAULT  ( flag cause -- )
| PRIMITIVE ?STACK CHECK_STACK

\ A constant takes one cell of a thread where a literal takes two.
| 0 CONSTANT 0
| 1 CONSTANT 1
| 32 CONSTANT BL                ( -- char ) \ A space.

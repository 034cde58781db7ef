\ THE FULL ROM, PART 4: THE SCREEN, THE KEYS, THE CLOCK AND STRUCTURES

\ --- The screen and the keys

\ The terminal is taken to obey the ANSI codes.
| : CSI ( -- )
    27 EMIT [CHAR] [ EMIT ;
| : .PLACE ( u -- )
    1+ ['] DIGITS 10 BASE-EXECUTE ;
: AT-XY ( column row -- ) \ Moves the cursor. The top left corner is 0 0.
    CSI .PLACE [CHAR] ; EMIT .PLACE [CHAR] H EMIT ;
: PAGE ( -- ) \ Clears the screen, and moves the cursor to its top left corner.
    CSI ." 2J" 0 0 AT-XY ;
: FORM ( -- rows columns ) \ The size of the screen.
    24 80 ;
: EMIT? ( -- flag ) \ True if EMIT would not have to wait for long, which here is always.
    TRUE ;

\ A special key comes as ESC [ n ~, or as ESC [ or ESC O and a letter.  Its code
\ is 256 more than that number or letter.
321 CONSTANT K-UP     ( -- u ) \ What EKEY>FKEY gives for the up arrow.
322 CONSTANT K-DOWN   ( -- u ) \ The down arrow.
323 CONSTANT K-RIGHT  ( -- u ) \ The right arrow.
324 CONSTANT K-LEFT   ( -- u ) \ The left arrow.
257 CONSTANT K-HOME   ( -- u ) \ Home.
258 CONSTANT K-INSERT ( -- u ) \ Insert.
259 CONSTANT K-DELETE ( -- u ) \ Delete.
260 CONSTANT K-END    ( -- u ) \ End.
261 CONSTANT K-PRIOR  ( -- u ) \ Page Up.
262 CONSTANT K-NEXT   ( -- u ) \ Page Down.
267 CONSTANT K-F1     ( -- u ) \ F1.
268 CONSTANT K-F2     ( -- u ) \ F2.
269 CONSTANT K-F3     ( -- u ) \ F3.
270 CONSTANT K-F4     ( -- u ) \ F4.
271 CONSTANT K-F5     ( -- u ) \ F5.
273 CONSTANT K-F6     ( -- u ) \ F6.
274 CONSTANT K-F7     ( -- u ) \ F7.
275 CONSTANT K-F8     ( -- u ) \ F8.
276 CONSTANT K-F9     ( -- u ) \ F9.
277 CONSTANT K-F10    ( -- u ) \ F10.
279 CONSTANT K-F11    ( -- u ) \ F11.
280 CONSTANT K-F12    ( -- u ) \ F12.
512 CONSTANT K-SHIFT-MASK ( -- u ) \ The bit that is added to a special key's code by Shift.
1024 CONSTANT K-ALT-MASK  ( -- u ) \ The same for Alt.
2048 CONSTANT K-CTRL-MASK ( -- u ) \ The same for Ctrl.

\ The next key of a sequence, or 0 if none comes in about a twentieth of a second.
| : NEXT-KEY ( -- char | 0 )
    1000 0 DO KEY? IF KEY UNLOOP EXIT THEN LOOP 0 ;
| : KEY-PARAMETER ( -- u char )
    0 BEGIN NEXT-KEY DUP DIGIT> DUP 10 U< WHILE NIP SWAP 10 * + REPEAT DROP ;
| : KEY-NUMBER ( u1 char -- u2 )
    DUP [CHAR] ~ = IF DROP 63 AND EXIT THEN NIP
    DUP [CHAR] H = IF DROP 1 THEN
    DUP [CHAR] F = IF DROP 4 THEN
    DUP [CHAR] P [CHAR] T WITHIN IF 69 - THEN ;

\ A second parameter is one more than the sum of Shift 1, Alt 2 and Ctrl 4.
| : SPECIAL-KEY ( -- u )
    KEY-PARAMETER DUP [CHAR] ; = IF DROP KEY-PARAMETER ELSE 1 SWAP THEN
    SWAP >R KEY-NUMBER R> 1- 7 AND 9 LSHIFT + 256 + ;

: EKEY ( -- u ) \ Waits for a key, which may be a special one such as an arrow.
    {EARLY_KEY} @ {EARLY_KEY} OFF ?DUP 0= IF KEY THEN
    DUP 27 = IF
        NEXT-KEY DUP [CHAR] [ = OVER [CHAR] O = OR IF 2DROP SPECIAL-KEY ELSE {EARLY_KEY} ! THEN
    THEN ;
: EKEY? ( -- flag ) \ True if EKEY would not have to wait.
    {EARLY_KEY} @ IF TRUE ELSE KEY? THEN ;
: EKEY>CHAR ( u -- char true | u false ) \ True if what EKEY gave is a character.
    DUP 256 U< ;
: EKEY>FKEY ( u -- u flag ) \ True if what EKEY gave is a special key, such as K-UP.
    EKEY>CHAR 0= ;

\ --- The clock

| PRIMITIVE TICKS TICKS           ( -- ud )
| PRIMITIVE AWAIT-TICK AWAIT_TICK ( u -- )

\ The first tick may come at once, so it is not counted.
: MS ( u -- ) \ Waits for at least u milliseconds.
    ?DUP IF
        0 TICKS D+ BEGIN 2DUP TICKS OVER >R D- NIP R> SWAP 0>= WHILE AWAIT-TICK REPEAT DROP 2DROP
    THEN ;
: UTIME ( -- ud ) \ The microseconds since the clock was first used, in steps of 1,000.
    TICKS 1000 UT* DROP ;

: CPUTIME ( -- ud 0 0 ) \ As UTIME, and no time for an operating system.
    UTIME 0 0 ;

\ The count of milliseconds comes round in February.
: TIME&DATE ( -- second minute hour day month year ) \ The time. The clock starts at 1 January 1970 when it is first used.
    TICKS 1000 UD/MOD ROT DROP  60 UD/MOD 60 UM/MOD 24 /MOD  31 /MOD SWAP 1+ SWAP 1+ 1970 ;

\ --- Structures

: BEGIN-STRUCTURE ( "name" -- addr 0 ) \ Makes a word that pushes the size of the fields that follow.
    0 CONSTANT HERE 1- 0 ;
: END-STRUCTURE ( addr n -- ) \ Ends the fields.
    SWAP ! ;
: +FIELD ( n1 n2 "name" -- n3 ) \ Makes a word that adds n1 to an address, for a field of n2 cells.
    OVER + SWAP {DOVAR} DEFINE DOES> @ + ;
: FIELD: ( n1 "name" -- n2 ) \ A field of one cell.
    1 +FIELD ;
: CFIELD: ( n1 "name" -- n2 ) \ A field of one character.
    1 +FIELD ;
: 2FIELD: ( n1 "name" -- n2 ) \ A field of two cells.
    2 +FIELD ;

\ gforth's older way, in which a type is an alignment and a size.
: STRUCT ( -- 1 0 ) \ Begins the fields that END-STRUCT ends.
    1 0 ;
: FIELD ( 1 n1 1 n2 "name" -- 1 n3 ) \ As +FIELD, for a type such as CELL%.
    NIP +FIELD ;
: CREATE-FIELD ( 1 n1 1 n2 "name" -- 1 n3 ) \ As FIELD, for a word to which DOES> will give another action.
    FIELD ;
: END-STRUCT ( 1 n "name" -- ) \ Makes a type of the fields since STRUCT.
    2CONSTANT ;
: CELL% ( -- 1 1 ) \ The type of a cell: its alignment and its size.
    1 1 ;
: CHAR% ( -- 1 1 ) \ The type of a character.
    1 1 ;
: DOUBLE% ( -- 1 2 ) \ The type of a double number.
    1 2 ;
: FLOAT% ( -- 1 4 ) \ The type of a float.
    1 4 ;
PRIMITIVE %SIZE DROP_SECOND ( 1 n -- n ) \ The size of a type.
: %ALLOT ( 1 n -- addr ) \ Reserves room for a type in the dictionary.
    NIP HERE SWAP ALLOT ;
: %ALLOC ( 1 n -- addr ) \ Takes room for a type from the heap.
    NIP ALLOCATE THROW ;

\ The input source, conditional text, and exceptions.
\ machine: standard

SOURCE DROP 6 TYPE  \ prints: "SOURCE"
T{ SOURCE-ID  S" SOURCE-ID" EVALUATE  BLK @ -> 0 -1 0 }T
T{ S" 1 2 +" EVALUATE 4 -> 3 4 }T
T{ S" " EVALUATE -> }T
T{ S" SOURCE" 2DUP EVALUATE D= -> TRUE }T
T{ S" 1 \ 2" EVALUATE S" 3 ( 4" EVALUATE 5 -> 1 3 5 }T
: INLINE S" DUP *" EVALUATE ; IMMEDIATE
T{ : SQUARE INLINE ; 9 SQUARE -> 81 }T
CHAR , WORD ,,a b, COUNT TYPE  \ prints: "a b"
.( at once) : LATER .( , and again) ;  \ prints: "at once, and again"
T{ BL WORD
    C@ -> 0 }T

T{ S" REFILL" EVALUATE -> FALSE }T
T{ REFILL this is never seen
    5 -> TRUE 5 }T
VARIABLE ROUNDS
: ONCE-MORE 1 ROUNDS +! ROUNDS @ 1 = IF RESTORE-INPUT THEN ;
T{ SAVE-INPUT ONCE-MORE ROUNDS @ -> FALSE 2 }T
T{ SAVE-INPUT
    RESTORE-INPUT -> TRUE }T
T{ 1 2 2 RESTORE-INPUT -> TRUE }T

T{ 1 [IF] 2 [ELSE] 3 [THEN]  0 [IF] 4 [ELSE] 5 [THEN] -> 2 5 }T
T{ 0 [if] 1 [if] 2 [else] 3 [then] [else] 4 [then] -> 4 }T
T{ 0 [IF] nothing here

    is a word [THEN] 6 -> 6 }T
T{ : CHOSEN [ 0 ] [IF] 1 [ELSE] 2 [THEN] ; CHOSEN -> 2 }T
T{ [DEFINED] dup  [DEFINED] NONESUCH  [UNDEFINED] NONESUCH -> TRUE FALSE TRUE }T

: BAIL 1 2 3 QUIT 4 ;
T{ BAIL 5
    -> 1 2 3 }T

INCLUDE no-such-file.fth      \ fails: no-such-file.fth
REQUIRE no-such-file.fth      \ fails: no-such-file.fth
S" no-such-file" INCLUDED     \ fails: no-such-file
S" no-such-file" REQUIRED     \ fails: no-such-file
T{ S" no-such-file" ' INCLUDED CATCH NIP NIP -> -38 }T

: RISKY DUP 0< IF 1 2 3 77 THROW THEN 2* ;
: CAREFUL ['] RISKY CATCH IF 88 THROW THEN ;
: LOOPING 9 0 DO I >R R@ 3 = IF R@ THROW THEN R> DROP LOOP ;
T{ 4 ' RISKY CATCH -> 8 0 }T
T{ 9 -4 ' RISKY CATCH NIP -> 9 77 }T
T{ -4 ' CAREFUL CATCH NIP -> 88 }T
T{ ' LOOPING CATCH -> 3 }T
T{ 1 0 ' / CATCH NIP NIP -> -10 }T
T{ S" 1 2 NONESUCH" ' EVALUATE CATCH NIP NIP SOURCE-ID -> -13 0 }T
T{ ' ABORT CATCH -> -1 }T
: INSIST 0= ABORT" it was zero" 7 ;
T{ 1 INSIST -> 7 }T
T{ 0 ' INSIST CATCH NIP -> -2 }T  \ prints: ""
0 INSIST  \ fails: it was zero
ABORT     \ fails: aborted
99 THROW  \ fails: error 99

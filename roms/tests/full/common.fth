\ The words that gforth's programs expect.
\ machine: full

T{ NIL #TAB #LF #CR #ESC  1 2 U<>  1 1 U<> -> 0 9 10 13 27 TRUE FALSE }T
10 ' . 2 BASE-EXECUTE 10 .  \ prints: "1010 10 "
T{ : NEWEST ; LASTXT -> ' NEWEST }T

S" one" 2CONSTANT S1  S" two" 2CONSTANT S2  S" three" 2CONSTANT S3  S" " 2DROP
S1 TYPE S2 TYPE S3 TYPE  \ prints: "onetwothree"
S1 S2 S+ S3 APPEND 2DUP TYPE DROP FREE .  \ prints: "onetwothree0 "

\ Whatever their lengths, the last two strings are both whole.
CREATE PHRASE 300 ALLOT
: QUOTED ( n char -- addr n )  >R S\" S\" " PHRASE SWAP MOVE
    PHRASE 3 + OVER R> FILL  PHRASE SWAP 3 + EVALUATE ;
: ALL? ( addr n char -- flag )  SKIP NIP 0= ;
: PAIRS ( -- flag )
    TRUE 257 0 DO 257 0 DO
        I 'A' QUOTED J 'B' QUOTED 'B' ALL? -ROT 'A' ALL? AND AND
    64 +LOOP 32 +LOOP ;
T{ PAIRS -> TRUE }T

T{ 4 1 [DO] [I] [LOOP] 9 -> 1 2 3 9 }T
T{ 0 6 [DO] [I] -3 [+LOOP] -> 6 3 0 }T
T{ 2 0 [DO] 12 10 [DO] [I] [LOOP] [I] [LOOP] -> 10 11 0 10 11 1 }T
T{ : UNROLLED 0 [ 5 1 ] [DO] [I] + [LOOP] ; UNROLLED -> 10 }T
2 0 [DO] 1 DROP  \ fails: control structures
[LOOP]  \ fails: control structures

: RISKY ( n -- ) 1E THROW FDROP ;
: GUARDED ( n -- n' ) TRY DUP RISKY 1+ IFERROR NIP NEGATE THEN ENDTRY ;
T{ 0 GUARDED 5 GUARDED FDEPTH -> 1 -5 0 }T
VARIABLE TIDIED
: TIDY ( n -- ) TRY RISKY 0 RESTORE 1 TIDIED +! ENDTRY THROW ;
T{ 0 TIDIED !  0 TIDY  7 ' TIDY CATCH NIP  TIDIED @ -> 7 2 }T
: RETRIED ( -- n ) TRY 0 RESTORE DUP 3 < IF 1+ THROW THEN ENDTRY ;
T{ RETRIED -> 3 }T
: PASSED-ON { N -- N } TRY N RISKY ENDTRY-IFERROR N + THROW THEN N ;
T{ 0 PASSED-ON  4 ' PASSED-ON CATCH NIP -> 0 8 }T
: NESTED TRY TRY 1 THROW ENDTRY-IFERROR 2* THROW THEN 0 IFERROR NOTHROW THEN ENDTRY ;
T{ NESTED -> 2 }T
: DIVIDED TRY 1 0 / IFERROR THEN ENDTRY ;
T{ DIVIDED -> -10 }T

T{ 1 2 3 4 2NIP  1 2 3 4 2TUCK -> 3 4  3 4 1 2 3 4 }T
T{ 1 2 CLEARSTACK NOOP  1 SP@ 2 3 ROT SP! -> 1 }T
T{ : R1 1 2 3 4 >R >R >R >R RDROP 2RDROP R> ; R1 -> 4 }T
T{ 5 2+ 5 2- 1 2 3 UNDER+ -9 SGN 0 SGN 9 SGN -> 7 3 4 2 -1 0 1 }T
T{ -1 1 UMIN -1 1 UMAX 100000. 7 UD/MOD -> 1 -1 5 14285. }T
T{ 0 0<= 1 0<= 0 0>= -1 0>= 1 -1 U<= 1 -1 U>= -> TRUE FALSE TRUE FALSE TRUE FALSE }T
T{ 65536. D0<> 65536. D0> -1. D0> -1. 1. DU> -> TRUE TRUE FALSE TRUE }T
T{ PAD ON PAD @ PAD OFF PAD @ CELL DP @ -> TRUE 0 1 HERE }T
T{ HERE 1 2 2, 2@ -> 1 2 }T

T{ S" ab" PAD PLACE S" cd" PAD +PLACE PAD COUNT S" abcd" STR= -> TRUE }T
T{ HERE S" ab" S, ," cde" COUNT + COUNT S" cde" STR= -> TRUE }T
T{ S" a,b" CHAR , SCAN NIP  S" ab" CHAR , SCAN NIP  S" ,,b" CHAR , SKIP NIP  S" ,," CHAR , SKIP NIP -> 2 0 1 0 }T
T{ S" abc" S" ab" STRING-PREFIX?  S" a" S" ab" STRING-PREFIX?  S" a" S" b" STR< -> TRUE FALSE TRUE }T
T{ CHAR a TOUPPER CHAR { TOUPPER PARSE-WORD four NIP -> CHAR A CHAR { 4 }T
: E1 .\" a\tb\"" ;  E1 .\" \x41" BELL  \ prints: "a\tb\"A\x07"
.\" \033[\1011" HEX 10 3 DEC.R DECIMAL  \ prints: "\x1b[A1 16"
HEX 10 DEC. DECIMAL 255 HEX. -1. UD. 5. 3 UD.R 7. <<# #S #> TYPE #>>  \ prints: "16 $FF 4294967295   57"
T{ PAD 5 EXPECT SPAN @ -> 2 }T  \ keys: "ab\r"

T{ &10 0x1F -0x10 'a 5 DPL @ -> 10 31 -16 97 5 -1 }T
T{ 12.34 DPL @ 1. DPL @ -> 1234. 2 1. 0 }T
.5  \ fails: unknown word
0y1  \ fails: unknown word
T{ S" -12" S>NUMBER? S" 1x" S>NUMBER? NIP NIP S" " S>NUMBER? NIP NIP S" 7" S>NUMBER -> -12. TRUE FALSE FALSE 7. }T

WARNINGS OFF  \G a comment
T{ [IFDEF] DUP 1 [ELSE] 2 [ENDIF] [IFUNDEF] DUP 3 [IFDEF] X 4 [ENDIF] [ELSE] 5 [THEN] -> 1 5 }T
T{ 5 S" FIVE" ' CONSTANT EXECUTE-PARSING FIVE -> 5 }T

T{ : C1 IF 1 ENDIF ; 1 C1 0 C1 -> 1 }T
T{ : C2 ?DUP-IF 1+ THEN ; 1 C2 0 C2 -> 2 }T
T{ : C3 9 0 DO I I 1 = ?LEAVE I' LOOP ; C3 -> 0 9 1 }T
T{ : C4 +DO I LOOP ; 2 0 C4 0 0 C4 -1 0 C4 -> 0 1 }T
T{ : C5 U+DO I LOOP ; -1 -2 C5 1 -2 C5 -> -2 }T
T{ : C6 -DO I 2 -LOOP ; 0 4 C6 0 3 C6 0 0 C6 4 0 C6 -> 4 2 3 1 }T
T{ : C7 U-DO I 1 -LOOP ; -3 -1 C7 -1 1 C7 -> -1 -2 }T
T{ : C8 FOR I NEXT ; 2 C8 0 C8 -> 2 1 0 0 }T
T{ : C9 8 7 DO 6 5 DO 4 3 DO K J I LOOP LOOP LOOP ; C9 -> 7 5 3 }T
: C10 ASSERT( DUP 0> ) ;
T{ 1 C10 -> 1 }T
0 C10  \ fails: assertion failed

T{ : D1 [ 2 3 * ]L ; D1 -> 6 }T
: MACRO ]] DUP 0< IF
    DROP 5 7. 2E THEN [[ ; IMMEDIATE
T{ : D2 MACRO ; 1 D2 -1 D2 F>S -> 1 5 7. 2 }T
T{ : D3 3 0 DO I [: DUP IF 1- RECURSE 2 + THEN ;] EXECUTE LOOP ; D3 -> 0 2 4 }T
T{ : D4 [: 1 [: 2 ;] ;] ; D4 EXECUTE EXECUTE [: 3 ;] EXECUTE -> 1 2 3 }T
SEE D4  \ prints: "\n: D4 [: 1 [: 2 ;] ;] ; "
: D5 [: ;  \ fails: do not match
: D5 [: IF ;] ;  \ fails: do not match
T{ : D6 RECURSIVE DUP IF 1- D6 1+ THEN ; 3 D6 -> 3 }T
: D7 RECURSIVE NONESUCH ;  \ fails: unknown word
T{ [DEFINED] D7 LATESTXT LATEST -> FALSE ' D6 DUP }T
T{ CREATE D11 5 , DOES> {: A :} A @ 1+ ; D11 -> 6 }T
T{ ' + ALIAS PLUS 1 2 PLUS ' PLUS >BODY BODY> -> 3 ' PLUS }T
T{ DEFER D8 ' 1+ IS D8 :NONAME DEFERS D8 2* ; IS D8 3 ' D8 PAD ! PAD PERFORM -> 8 }T
T{ S" D9" NEXTNAME 9 CONSTANT D9 NONAME 10 CONSTANT LATESTXT EXECUTE -> 9 10 }T

\ INC 0,0 and NEXT.
OCTAL CODE D10 101400 , 036020 , 003400 , END-CODE DECIMAL
T{ 4 D10 CONTEXT @ -> 5 FORTH-WORDLIST }T

: PUT ( addr n block -- ) BUFFER DUP 16 C/L * BLANK SWAP MOVE UPDATE ;
S" 1 --> 0" 1 PUT  S" 2 1 +LOAD 1 2 +THRU " 2 PUT  S" 3" 3 PUT  S" 4" 4 PUT
T{ 1 LOAD -> 1 2 3 3 4 }T

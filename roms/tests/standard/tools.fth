\ The tools.  What SEE prints is the source that was typed.
\ machine: standard

VARIABLE BOX  -7 BOX !
BOX ?  \ prints: "-7 "

\ Locations 2 to 4 are free.
65 2 !  -1 3 !  2 2 DUMP  \ prints: "\n00002 000101 177777                                           A. "
2 0 DUMP  \ prints: " "

: A1 DUP 0< IF -1 ELSE 1 THEN * ;
SEE A1  \ prints: "\n: A1 DUP 0< IF -1 ELSE 1 THEN * ; "
: A2 BEGIN DUP WHILE BEGIN 1- DUP UNTIL REPEAT BEGIN AGAIN ;
SEE A2  \ prints: "\n: A2 BEGIN DUP WHILE BEGIN 1- DUP UNTIL REPEAT BEGIN AGAIN ; "
: A3 ?DO I IF LEAVE THEN 9 0 DO LOOP 2 +LOOP ;
SEE A3  \ prints: "\n: A3 ?DO I IF LEAVE THEN 9 0 DO LOOP 2 +LOOP ; "
: A4 IF EXIT THEN ." a b" S" c" ABORT" d" RECURSE ;
SEE A4  \ prints: "\n: A4 IF EXIT THEN .\" a b\" S\" c\" ABORT\" d\" RECURSE ; "
: A5 POSTPONE THEN ; IMMEDIATE
SEE A5  \ prints: "\n: A5 POSTPONE THEN ; IMMEDIATE "
: A6 CREATE , DOES> @ ;  1 A6 A7
SEE A6  \ prints: "\n: A6 CREATE , DOES> @ ; "
SEE A7  \ prints: "\nCREATE A7 DOES> @ ; "
5 CONSTANT A8  6 VALUE A9
SEE A8 SEE A9  \ prints: "\n5 CONSTANT A8 \n6 VALUE A9 "
SEE NONESUCH  \ fails: unknown word

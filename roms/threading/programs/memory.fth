\ Memory: a sieve and a sort, which fetch and store through variables and arrays.

600 CONSTANT SIZE
CREATE FLAGS SIZE ALLOT
VARIABLE FOUND

: STRIKE ( prime -- )
    DUP 2* SIZE < IF SIZE OVER 2* DO 0 FLAGS I + ! DUP +LOOP THEN DROP ;

: SIEVE ( -- )
    SIZE 0 DO 1 FLAGS I + ! LOOP  0 FOUND !
    SIZE 2 DO FLAGS I + @ IF I STRIKE 1 FOUND +! THEN LOOP ;

40 CONSTANT #ITEMS
CREATE ITEMS #ITEMS ALLOT

: SHUFFLE ( -- ) \ 17 and 40 have no common factor, so every number comes once.
    #ITEMS 0 DO I 17 * #ITEMS MOD ITEMS I + ! LOOP ;

: ORDER ( addr -- ) \ Puts two neighbours in order.
    DUP @ OVER 1+ @ 2DUP > IF ROT DUP >R ! R> 1+ ! ELSE 2DROP DROP THEN ;

: SORT ( -- )
    #ITEMS 1 DO #ITEMS I - 0 DO ITEMS I + ORDER LOOP LOOP ;

: MAIN
    SIEVE FOUND @ .  SHUFFLE SORT  8 0 DO ITEMS I + @ . LOOP CR ;

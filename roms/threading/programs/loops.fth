\ Loops: arithmetic in counted and uncounted loops, with few calls.

: STEPS ( n -- steps ) \ How long Collatz's sequence takes to reach 1.
    0 SWAP BEGIN DUP 1 > WHILE
        DUP 1 AND IF DUP 2* + 1+ ELSE 2/ THEN  SWAP 1+ SWAP
    REPEAT DROP ;

: LONGEST ( limit -- steps )
    0 SWAP 1 DO I STEPS MAX LOOP ;

: GCD ( a b -- c )
    BEGIN 2DUP - WHILE 2DUP > IF SWAP THEN OVER - REPEAT DROP ;

: COPRIMES ( n -- pairs )
    0 SWAP 1+ 1 DO I 1+ 1 DO I J GCD 1 = + LOOP LOOP ;

: ODDS ( n -- sum ) \ The odd numbers from n down.
    0 0 ROT DO I + -2 +LOOP ;

: MAIN
    40 LONGEST .  20 COPRIMES .  301 ODDS . CR ;

( Counts the primes below 1000, 600 times, in the period ROM's Forth. )
CREATE FLAGS 1000 ALLOT
: CLEAR 1000 0 DO 0 FLAGS I + ! LOOP ;
: STRIKE 1000 OVER DO 1 FLAGS I + ! DUP +LOOP DROP ;
: PRIME FLAGS + @ 0= ;
: PASS CLEAR 0 1000 2 DO I PRIME IF 1+ I STRIKE THEN LOOP ;
: MAIN 0 600 0 DO DROP PASS LOOP ;
MAIN 15 ! ( where feed.asm looks for the result )

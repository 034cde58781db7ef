\ SIEVE: the primes below 1,000, by the sieve of Eratosthenes

1000 CONSTANT LIMIT
CREATE MARKS  LIMIT ALLOT

: MARK ( n -- addr )  MARKS + ;
: CLEAR ( -- )  LIMIT 0 DO 0 I MARK ! LOOP ;

\ Marks every multiple of a prime but the prime itself.
: STRIKE ( prime -- )
    DUP BEGIN OVER + DUP LIMIT < WHILE 1 OVER MARK ! REPEAT 2DROP ;

\ Prints a number in a column four wide, fourteen to a line.
: SHOW ( count prime -- count+1 )
    DUP 100 < IF SPACE THEN  DUP 10 < IF SPACE THEN  .
    1+ DUP 14 MOD 0= IF CR THEN ;

: MAIN ( -- )
    CLEAR  0 LIMIT 2 DO
        I MARK @ 0= IF I STRIKE  I SHOW THEN
    LOOP  . ." primes" CR ;

MAIN

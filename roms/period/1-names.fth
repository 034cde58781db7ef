\ THE PERIOD ROM, PART 1: NAMES OF THREE LETTERS

\ Begins an entry, as far as its code field.
| : HEADER ( code "name" -- )
    NAME FIND-NAME DROP HERE UNFINISHED ! LINK,  SIGNAL NAMED  , ;

| : >START ( xt -- addr )
    >LINK ;

| : BYTES ( x -- low high )
    0 256 UM/MOD ;

\ Prints _ for each letter that was not kept.  The Teletype takes a missing letter
\ for padding, and the marks P and C for parity bits.
| : .NAME ( xt -- )
    1- DUP @ BYTES ROT 1- @ BYTES >R EMIT EMIT EMIT
    R> 3 MAX 3 ?DO [CHAR] _ EMIT LOOP ;

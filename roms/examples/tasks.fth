\ TASKS: two tasks that pass numbers through a mailbox
\
\ Each task has its own stacks, so each keeps its own place in its own loop.
\ Neither can be interrupted, so the mailbox needs no lock.

\ lib: tasks

TASK MAKER   TASK PRINTER
VARIABLE MAILBOX   VARIABLE DONE

: SEND ( n -- )  BEGIN MAILBOX @ WHILE PAUSE REPEAT  MAILBOX ! ;
: TAKE ( -- n )  BEGIN MAILBOX @ 0= WHILE PAUSE REPEAT  MAILBOX @  0 MAILBOX ! ;

\ This one would go on for ever, if anything took its numbers.
: FIBONACCI ( -- )
    MAKER ACTIVATE  0 1 BEGIN DUP SEND  SWAP OVER + AGAIN ;

\ While this one waits for the Teletype, the other makes the next number.
: PRINTING ( -- )
    PRINTER ACTIVATE  21 1 DO ." Fibonacci " I . ." is " TAKE . CR LOOP  1 DONE ! ;

\ The terminal is a task too, and only waits for them.
: MAIN ( -- )
    0 MAILBOX !  0 DONE !  FIBONACCI PRINTING
    BEGIN PAUSE DONE @ UNTIL  MAKER SLEEP ;

MAIN

\ Each task has its own CATCH.
\ machine: standard
\ lib: tasks

TASK OTHER   VARIABLE CAUGHT
: LATE ( cause -- )  PAUSE PAUSE THROW ;
: GO OTHER ACTIVATE 5 ['] LATE CATCH CAUGHT ! DROP ;
T{ GO SINGLE 7 ' LATE CATCH NIP PAUSE PAUSE CAUGHT @ -> 7 5 }T

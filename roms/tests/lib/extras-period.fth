\ Where the extras differ from the standard ROM's words.
\ lib: extras

\ The input line is at 100 octal, so these are the codes of this line's first characters.
64 9 DUMP \ prints: "\n    64:     54     52     32     57     32     68     85     77\n    72:     80"
64 0 DUMP \ prints: ""
: SURE ABORT" no" ;
1 SURE \ fails: aborted
DEFER UNSET  UNSET \ fails: aborted
UNUSED 20 - ALLOT  1 0 D. \ fails: memory is full

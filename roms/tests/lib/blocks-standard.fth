\ The part of the editor that only the standard machine has.
\ machine: standard
\ lib: blocks

1 SCR !
0 P 1
1 P 2
15 P 3
T{ 0 DELETE  1 LOAD -> 2 3 }T
14 T 15 T \ prints: "\n14 3\n15 "
0 SPREAD 0 P 4
T{ 1 LOAD -> 4 2 3 }T
T{ 1 SPREAD  1 LOAD -> 4 2 }T
T{ 15 SPREAD 15 DELETE FLUSH  1 LOAD -> 4 2 }T
L \ prints: "\nBlock 1 \n 0 4\n 1 \n 2 2\n 3 \n 4 \n 5 \n 6 \n 7 \n 8 \n 9 \n10 \n11 \n12 \n13 \n14 \n15 \n"
16 DELETE \ fails: out of range
16 SPREAD \ fails: out of range

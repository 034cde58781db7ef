\ WORDS leaves the stack alone, and BYE ends a suite.
\ machine: nova1200 standard

T{ 1 WORDS 2 -> 1 2 }T
." Goodbye" BYE ." , and more"  \ prints: "Goodbye"
T{ this is never typed -> }T

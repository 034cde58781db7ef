\ What each word of the assembler lays down, against the bit layouts of DG's manuals.
\ machine: nova1200 standard
\ lib: assembler

\ Takes back the last instruction.
: LAID ( -- instruction )  -1 ALLOT HERE @ ;
OCTAL

T{ 5 JMP LAID  377 JSR LAID  40 ISZ LAID  0 DSZ LAID -> 000005 004377 010040 014000 }T
T{ 3 20 LDA LAID  1 377 STA LAID -> 034020 044377 }T
T{ 1 -1 ,2 LDA LAID  0 177 ,3 STA LAID  -200 ,3 JMP LAID -> 025377 041577 001600 }T
T{ HERE JMP LAID  HERE 177 + JMP LAID  HERE 200 - JMP LAID -> 000400 000577 000600 }T
T{ 3 IC LDA +@ LAID  RP DSZ LAID -> 036020 014052 }T
HERE 200 + JMP \ fails: out of range
HERE 201 - JMP \ fails: out of range
-1 JMP \ fails: out of range
200 ,2 \ fails: out of range
-201 ,3 \ fails: out of range
4 0 LDA \ fails: out of range

T{ 0 0 COM LAID  0 1 NEG LAID  1 0 MOV LAID  2 2 INC LAID -> 100000 104400 121000 151400 }T
T{ 3 0 ADC LAID  0 3 SUB LAID  1 2 ADD LAID  3 3 AND, LAID -> 162000 116400 133000 177400 }T
T{ 0 0 COM +Z LAID  0 0 COM +O LAID  0 0 COM +C LAID -> 100020 100040 100060 }T
T{ 0 0 COM +L LAID  0 0 COM +R LAID  0 0 COM +S LAID -> 100100 100200 100300 }T
T{ 0 0 COM SKP LAID  0 0 COM SZC LAID  0 0 COM SNC LAID -> 100001 100002 100003 }T
T{ 0 0 COM SZR LAID  0 0 COM SNR LAID -> 100004 100005 }T
T{ 0 0 COM SEZ LAID  0 0 COM SBN LAID -> 100006 100007 }T
T{ 1 0 ADD +Z +L +# SZC LAID -> 123132 }T
4 0 ADD \ fails: out of range
0 -1 ADD \ fails: out of range

T{ TTI TTO PTR PTP RTC LPT DSK CPU -> 10 11 12 13 14 17 20 77 }T
T{ 0 TTI DIA +S LAID  1 DSK DIB LAID  0 CPU DIC +C LAID -> 060510 065420 062677 }T
T{ 0 TTO DOA +S LAID  2 CPU DOB LAID  3 1 DOC +P LAID -> 061111 072077 077301 }T
T{ CPU NIO +S LAID  CPU NIO +C LAID -> 060177 060277 }T
T{ TTO ?BN LAID  TTO ?BZ LAID  TTI ?DN LAID  TTI ?DZ LAID -> 063411 063511 063610 063710 }T
T{ HALT LAID  MUL LAID  DIV LAID -> 063077 073301 073101 }T
0 100 DIA \ fails: out of range

\ An option belongs to one kind of instruction.
0 0 LDA +L \ fails: wrong kind
0 0 ADD +@ \ fails: wrong kind
0 0 ADD +P \ fails: wrong kind
TTI NIO SZR \ fails: wrong kind
0 JMP +S \ fails: wrong kind

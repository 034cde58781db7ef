\ Numbers, printing, the keyboard and the text interpreter.
\ machine: nova1200 standard

T{ BASE @ -> 10 }T
T{ HEX BASE @ DECIMAL -> 16 }T
T{ OCTAL BASE @ DECIMAL -> 8 }T
T{ hex 1f 1F -a decimal -> 31 31 -10 }T
T{ OCTAL 177777 DECIMAL -> -1 }T
T{ 2 BASE ! 1010 DECIMAL -> 10 }T
T{ 36 BASE ! ZZ DECIMAL -> 1295 }T
T{ 007 -0 -> 7 0 }T

0 . 42 . -42 .              \ prints: "0 42 -42 "
32767 . -32768 .            \ prints: "32767 -32768 "
-1 U. 0 U.                  \ prints: "65535 0 "
255 -255 HEX . . DECIMAL    \ prints: "-FF FF "
-1 OCTAL U. DECIMAL         \ prints: "177777 "
5 2 BASE ! . DECIMAL        \ prints: "101 "
.S                          \ prints: "<0> "
1 -2 3 .S 2DROP DROP        \ prints: "<3> 1 -2 3 "
65 EMIT 122 EMIT            \ prints: "Az"
65 EMIT CR 66 EMIT SPACE    \ prints: "A\nB "
3 SPACES                    \ prints: "   "
0 SPACES -3 SPACES          \ prints: ""
." Now,  then"              \ prints: "Now,  then"
: GREET ." Hello" ." " ." !" ;
GREET GREET                 \ prints: "Hello!Hello!"
CREATE LETTERS 78 , 111 , 118 , 97 ,
LETTERS 4 TYPE              \ prints: "Nova"
LETTERS 0 TYPE              \ prints: ""

T{ KEY KEY KEY -> 65 122 27 }T  \ keys: "Az\e"
T{ KEY -> 65 }T                 \ keys: "\301"

PARSE-NAME    spaced TYPE   \ prints: "spaced"
44 PARSE a b, TYPE          \ prints: "a b"
T{ 44 PARSE , SWAP DROP -> 0 }T
T{ PARSE-NAME
    SWAP DROP -> 0 }T
T{ 1 2 >IN +! 5 6 -> 1 6 }T
: TENFOLD INTERPRET 10 * ;
T{ TENFOLD 3 4 +
    -> 70 }T

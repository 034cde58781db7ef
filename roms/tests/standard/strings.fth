\ Strings.
\ machine: standard

: IS? COMPARE 0= ;

T{ S" abc" S" abc" COMPARE  S" " S" " COMPARE -> 0 0 }T
T{ S" abc" S" abd" COMPARE  S" abd" S" abc" COMPARE -> -1 1 }T
T{ S" ab" S" abc" COMPARE  S" abc" S" ab" COMPARE -> -1 1 }T
T{ S" b" S" abc" COMPARE  S" A" S" a" COMPARE -> 1 -1 }T
: TEXT S" one two two" ;
T{ TEXT S" two" SEARCH -> TEXT 4 /STRING TRUE }T
T{ TEXT TEXT SEARCH -> TEXT TRUE }T
T{ TEXT S" " SEARCH -> TEXT TRUE }T
T{ TEXT S" twos" SEARCH -> TEXT FALSE }T
T{ TEXT DROP 2 S" one" SEARCH -> TEXT DROP 2 FALSE }T
T{ 100 9 4 /STRING  100 9 -4 /STRING -> 104 5  96 13 }T
T{ S"  a b  " -TRAILING NIP  S"    " -TRAILING NIP  S" " -TRAILING NIP -> 4 0 0 }T
T{ PAD 3 BLANK PAD 3 S"    " IS? -> TRUE }T
T{ : SAVED [ S" kept" ] SLITERAL ; S" one" S" two" 2DROP 2DROP SAVED S" kept" IS? -> TRUE }T
T{ : COUNTED C" abc" C" " ; COUNTED C@ SWAP COUNT S" abc" IS? -> 0 TRUE }T
T{ : TIGHT S" x"NIP ; TIGHT -> 1 }T

: CODES BOUNDS ?DO I C@ LOOP ;
T{ S\" \a\b\e\f\l\m\q\r\t\v\z" CODES -> 7 8 27 12 10 13 10 34 13 9 11 0 }T
T{ : ESCAPED S\" \"\\\x41b\xfF\n" ; ESCAPED CODES -> 34 92 65 98 255 13 10 }T
T{ HERE S\" " NIP SWAP HERE - -> 0 0 }T
S\" \xZZ"  \ fails: out of range

T{ S" 5% of %a%" PAD UNESCAPE S" 5%% of %%a%%" IS? -> TRUE }T
T{ S" " PAD UNESCAPE -> PAD 0 }T
: FILLED PAD 20 SUBSTITUTE -ROT TYPE ;
S" Nova" S" cpu" REPLACES
T{ S" a %cpu%, %CPU%!" FILLED -> 2 }T   \ prints: "a Nova, Nova!"
T{ S" %%cpu%% 5%" FILLED -> 0 }T        \ prints: "%cpu% 5%"
T{ S" %other%cpu%" FILLED -> 0 }T       \ prints: "%other%cpu%"
T{ S" " FILLED -> 0 }T                  \ prints: ""
S" %cpu%" S" cpu" REPLACES
T{ S" <%cpu%>" FILLED -> 1 }T           \ prints: "<%cpu%>"
T{ S" abc" PAD 3 SUBSTITUTE -> PAD 3 0 }T
T{ S" abcd" PAD 3 SUBSTITUTE NIP NIP 0< -> TRUE }T
T{ PAD 3 PAD 9 SUBSTITUTE NIP NIP 0< -> TRUE }T

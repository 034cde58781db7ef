//! What a program may do, under every model.

use super::{output, output_on};

#[test]
fn control_structures() {
    let program = "
        : signs 2 -1 do i 0< if 45 emit else i if 43 emit else 48 emit then then loop space ;
        : down 2 6 do i . -2 +loop ;
        : early 9 0 do i 2 = if leave then i . loop ;
        : found 3 0 do 3 0 do i j * 2 = if j i unloop unloop exit then loop loop 0 0 ;
        : halve begin dup . 2/ dup 0= until drop ;
        : count 0 begin dup 3 < while 1+ repeat . ;
        : ever 5 begin 1+ dup 7 = if exit then again ;
        : fact dup 1 > if dup 1- recurse * then ;
        : main signs down early found . . 5 halve count ever . 7 fact . 4 4 ?do 1 . loop ;";
    assert_eq!(output(program), "-0+ 6 4 2 0 1 2 1 5 2 1 3 7 5040 ");
}

#[test]
fn what_was_done_while_loading_is_kept() {
    let program = "
        HEX 10 CONSTANT SIXTEEN DECIMAL   SIXTEEN 2* 1+ CONSTANT BIG
        VARIABLE V 7 V !   VARIABLE PAIR 1 ALLOT  8 PAIR 1+ !
        : SQUARES, 4 0 DO I DUP * , LOOP ;   CREATE SQUARES SQUARES,
        CREATE POINTER SQUARES 3 + ,
        : ONE 1 ;  HERE 5 , CONSTANT LOOSE
        : MAIN . BIG . V @ . PAIR 1+ @ . POINTER @ @ . LOOSE @ . [ 6 7 * ] LITERAL . ;
        99 OCTAL MAIN DECIMAL 0 V !";
    assert_eq!(output(program), "143 41 7 10 11 5 52 ");
}

#[test]
fn what_loading_printed_comes_first() {
    assert_eq!(output("1 . CR : MAIN 2 . ;"), "1 \n2 ");
}

#[test]
fn defining_words_and_immediate_words() {
    let program = "
        : ARRAY CREATE ALLOT DOES> + ;   3 ARRAY A
        : COUNTER CREATE , DOES> 1 OVER +! @ ;   10 COUNTER TICK
        : TWICE, ' DUP , , ; IMMEDIATE
        : MAIN 5 2 A !  2 A @ .  TICK . TICK .  3 TWICE, 2* . ;";
    assert_eq!(output(program), "5 11 12 12 ");
}

#[test]
fn execution_tokens_of_every_kind_of_word() {
    let program = "
        4 CONSTANT FOUR   VARIABLE V   : SQUARE DUP * ;
        : ADDER CREATE , DOES> @ + ;   100 ADDER MORE
        CREATE STEPS ' FOUR , ' SQUARE , ' NEGATE , ' MORE , ' V , ' ! ,
        : MAIN 6 0 DO STEPS I + @ EXECUTE LOOP  V @ [ ' . ] LITERAL EXECUTE ;";
    assert_eq!(output(program), "84 ");
}

#[test]
fn redefinition_and_forgetting() {
    let program = "
        : N 1 ;  : OLD N ;  : N N 1+ ;  : GONE 9 ; FORGET GONE  : DUP 3 ;
        : MAIN 0 . ;  : MAIN MAIN OLD . N . DUP . ;  BYE";
    assert_eq!(output(program), "0 1 2 3 ");
}

#[test]
fn the_return_stack_and_the_dictionary_at_run_time() {
    let program = "
        5 CONSTANT K   ' K 1+ CONSTANT K-CELL
        : CUT R> DROP ;   : SHORT 1 . CUT 2 . ;
        : MAIN 3 >R 4 >R R@ . R> R> + . SHORT  HERE 8 , @ .  6 K-CELL ! K .  BYE 0 . ;";
    assert_eq!(output(program), "4 7 1 8 6 ");
}

#[test]
fn text_and_numbers_at_their_edges() {
    let program = r#": MAIN ." <a>; 50% ^1 é" CR 255 . 256 . -1 U. -32768 . 1 2 .S 3 SPACES ;"#;
    assert_eq!(
        output(program),
        "<a>; 50% ^1 ?\n255 256 65535 -32768 <2> 1 2    "
    );
}

/// More words than there are tokens or vectors, and jumps too long for a byte.
#[test]
fn a_program_too_big_for_four_k() {
    let words = (0..300).map(|n| format!(": {n:03}W {n} + ;\n"));
    let calls = (0..300).map(|n| format!("{n:03}W\n"));
    let (words, calls) = (String::from_iter(words), String::from_iter(calls));
    let program = format!("{words}: MAIN 2 0 DO 0 I IF {calls} ELSE 1+ THEN U. LOOP ;");
    assert_eq!(output(&program), format!("1 {} ", 299 * 300 / 2));
}

#[test]
fn forth_2012_on_the_standard_machine() {
    let program = r#"
        5 VALUE N   1 2 2CONSTANT PAIR   DEFER ACT   :NONAME N . ; IS ACT
        : NAMED CASE 1 OF S" one" ENDOF S" many" ROT ENDCASE TYPE SPACE ;
        : RISKY 1 0 / ;
        : MAIN 6 TO N ACT ['] . IS ACT PAIR ACT ACT  1 NAMED 2 NAMED  1 1 = .
            123456. <# # # [CHAR] . HOLD #S #> TYPE SPACE  ['] RISKY CATCH .  1 4 LSHIFT 3 .R ;"#;
    assert_eq!(
        output_on("standard", program),
        "6 2 1 one many -1 1234.56 -10  16"
    );
}

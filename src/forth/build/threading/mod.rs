//! One Forth program as a stand-alone Nova image, under any threading model.
//!
//! The ROM's own compiler is the front end, so a program means here what it means there:
//!
//! ```text
//! decode, lift   a loaded dictionary -> a Program: MAIN, what it uses, and its data
//! vocabulary     which words one model's threads name, ranked and given Huffman codes
//! script         the program as calls of a model's macros: LAY_COLON, LAY_CALL, ...
//! model          a file of roms/threading, which defines those macros and its NEXT
//! section, link  the parts of that file and of the ROM's kernel that the script needs
//! image, places  all of it assembled, and where each word and call has ended up
//! ```
//!
//! Nothing in Rust knows any one model.

mod decode;
mod image;
mod lift;
mod link;
mod model;
mod places;
mod program;
mod script;
mod section;
mod vocabulary;

pub use image::{Image, Sizes};
pub use lift::{Loaded, Observations};
pub use model::Model;
pub use program::{Body, Id, Operand, Program, Step};

//! The bundled files are embedded by a macro, which Cargo cannot see through.

fn main() {
    println!("cargo:rerun-if-changed=roms");
    println!("cargo:rerun-if-changed=machines");
    println!("cargo:rerun-if-changed=lessons");
}

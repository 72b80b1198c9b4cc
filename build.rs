//! Rebuilds the binary when a case file changes, since the corpus is embedded in it.

fn main() {
    println!("cargo::rerun-if-changed=cases");
}

//! Each of the runner's folders imports only those before it.

use std::path::Path;

use regex::Regex;

use crate::support::{project_file, project_path};

crate::trials![a_module_imports_only_those_above_it_in_lib_rs];

fn source_of(path: &Path) -> String {
    match std::fs::read_dir(path) {
        Ok(entries) => entries.map(|entry| source_of(&entry.unwrap().path())).collect(),
        Err(_) => std::fs::read_to_string(path.with_extension("rs")).unwrap_or_default(),
    }
}

fn a_module_imports_only_those_above_it_in_lib_rs() {
    let root = project_file("runner/src/lib.rs");
    let declaration = Regex::new(r"(?m)^(?:pub )?mod (\w+);").unwrap();
    let layers: Vec<_> =
        declaration.captures_iter(&root).map(|found| found[1].to_owned()).collect();
    assert!(layers.len() > 1);
    // A module's shorter name at the root would hide which folder it is in.
    let (import, helpers) =
        (Regex::new(r"crate::([a-z_]+)").unwrap(), ["json_line", "lock", "only"]);
    for (index, layer) in layers.iter().enumerate() {
        for found in import.captures_iter(&source_of(&project_path("runner/src").join(layer))) {
            let is_allowed = layers[..=index].iter().any(|it| *it == found[1]);
            assert!(is_allowed || helpers.contains(&&found[1]), "{layer} imports {}", &found[0]);
        }
    }
}

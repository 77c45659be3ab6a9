//! Holds the code to the order of modules in docs/architecture.md.

use std::fs;
use std::path::{Path, PathBuf};

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// The first column of the table of modules.
fn modules() -> Vec<String> {
    let page = fs::read_to_string(root().join("docs/architecture.md")).unwrap();
    let names = page.lines().filter_map(|line| line.strip_prefix("| `")?.split('`').next());
    names.map(str::to_owned).collect()
}

/// The files of a module, apart from its tests.
fn sources(path: &Path) -> Vec<PathBuf> {
    let Ok(folder) = fs::read_dir(path) else {
        let is_test = path.file_stem().is_some_and(|stem| stem == "tests");
        return if is_test { Vec::new() } else { vec![path.with_extension("rs")] };
    };
    let entries = folder.map(|entry| entry.unwrap().path()).filter(|path| !path.ends_with("tests"));
    entries.flat_map(|path| sources(&path)).collect()
}

#[test]
fn the_table_has_every_module() {
    let entries = fs::read_dir(root().join("src")).unwrap().map(|entry| entry.unwrap().path());
    let stems = entries.map(|path| path.file_stem().unwrap().to_string_lossy().into_owned());
    let mut found: Vec<String> = stems.filter(|stem| stem != "lib" && stem != "bin").collect();
    let mut listed = modules();
    found.sort();
    listed.sort();
    assert_eq!(found, listed);
}

#[test]
fn a_module_imports_only_from_those_above_it() {
    let modules = modules();
    for (position, module) in modules.iter().enumerate() {
        for path in sources(&root().join("src").join(module)) {
            let text = fs::read_to_string(&path).unwrap();
            let code = text.split("#[cfg(test)]\nmod tests {").next().unwrap();
            for line in code.lines().filter(|line| !line.trim_start().starts_with("//")) {
                let Some((_, rest)) = line.split_once("crate::") else { continue };
                let named =
                    if rest.starts_with('{') { rest } else { rest.split("::").next().unwrap() };
                let mut words = named.split(|c: char| !c.is_alphanumeric() && c != '_');
                let later =
                    words.find(|word| modules[position + 1..].iter().any(|later| later == word));
                assert_eq!(later, None, "{}: {line}", path.display());
            }
        }
    }
}

//! Imports go down the layers of `docs/architecture.md`, and never in a circle.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use crate::support::{file, path};

fn sources(folder: &Path) -> Vec<String> {
    let paths = std::fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().path());
    paths
        .flat_map(|path| {
            if path.is_dir() {
                sources(&path)
            } else {
                vec![std::fs::read_to_string(path).unwrap()]
            }
        })
        .collect()
}

#[test]
fn no_layer_imports_from_above() {
    let page = file("docs/architecture.md");
    let layers: Vec<&str> = page
        .lines()
        .take_while(|line| !line.starts_with("## The way"))
        .filter_map(|line| Some(line.strip_prefix("| `")?.split_once("/` |")?.0))
        .collect();
    assert_eq!(
        layers.len(),
        std::fs::read_dir(path("src"))
            .unwrap()
            .filter(|entry| entry.as_ref().unwrap().path().is_dir())
            .count()
    );
    for (place, layer) in layers.iter().enumerate() {
        for source in sources(&path("src").join(layer)) {
            assert_eq!(
                layers[..place]
                    .iter()
                    .find(|above| source.contains(&format!("crate::{above}::"))),
                None,
                "in {layer}"
            );
        }
    }
}

fn crowded(folder: &Path) -> Vec<std::path::PathBuf> {
    let paths: Vec<_> = std::fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .collect();
    let sources = paths
        .iter()
        .filter(|path| path.extension().is_some_and(|ending| ending == "rs"));
    let own = (sources.count() > 14).then(|| folder.to_path_buf());
    paths
        .iter()
        .filter(|path| path.is_dir())
        .flat_map(|path| crowded(path))
        .chain(own)
        .collect()
}

#[test]
fn no_folder_has_more_than_fourteen_files() {
    assert_eq!(crowded(&path("src")), Vec::<std::path::PathBuf>::new());
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric() && c != '_')
        .filter(|word| !word.is_empty())
}

/// The first names of the paths that follow a prefix: `a` and `c` for `prefix::{a::b, c}`.
fn names_after<'s>(source: &'s str, prefix: &str) -> Vec<&'s str> {
    let mut names = Vec::new();
    for (at, _) in source
        .match_indices(prefix)
        .filter(|(at, _)| !source[..*at].ends_with("::"))
    {
        let rest = &source[at + prefix.len()..];
        match rest.strip_prefix('{') {
            Some(list) => {
                let items = list.split(';').next().unwrap().split(',');
                names.extend(items.filter_map(|item| words(item).next()));
            }
            None => names.extend(words(rest).next()),
        }
    }
    names
}

/// For each module of a folder, those beside it that it imports, directly or through the folder's `mod.rs`.
fn imports(folder: &Path, prefix: &str) -> BTreeMap<String, BTreeSet<String>> {
    let mut modules = BTreeMap::new();
    for entry in std::fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        let source = if path.is_dir() {
            sources(&path)
                .concat()
                .replace("super::super::", prefix)
                .replace("super::", "")
        } else {
            std::fs::read_to_string(&path).unwrap()
        };
        let without_tests = source.split("#[cfg(test)]\nmod tests {").next().unwrap();
        let name = path.file_stem().unwrap().to_str().unwrap();
        modules.insert(name.to_string(), without_tests.replace("super::", prefix));
    }
    let parent = modules
        .remove("mod")
        .unwrap_or_default()
        .replace("self::", "");
    let mut homes: BTreeMap<&str, &str> = BTreeMap::new();
    for statement in parent.split("use ").skip(1) {
        let mut path = words(statement.split(';').next().unwrap());
        if let Some(home) = path.next().filter(|home| modules.contains_key(*home)) {
            homes.extend(path.map(|item| (item, home)));
        }
    }
    homes.extend(modules.keys().map(|name| (name.as_str(), name.as_str())));
    let imported = |(name, source): (&String, &String)| {
        let used = names_after(source, prefix)
            .into_iter()
            .filter_map(|item| homes.get(item));
        (
            name.clone(),
            used.filter(|home| *home != name)
                .map(|home| home.to_string())
                .collect(),
        )
    };
    modules.iter().map(imported).collect()
}

/// The modules, in a folder or below it, that lie on a circle of imports or between two.
fn circles(folder: &Path, prefix: &str) -> Vec<String> {
    let mut graph = imports(folder, prefix);
    loop {
        let before = graph.clone();
        graph.retain(|name, used| {
            used.iter().any(|other| before.contains_key(other))
                && before.values().any(|used| used.contains(name))
        });
        if graph.len() == before.len() {
            break;
        }
    }
    let mut found: Vec<String> = graph
        .iter()
        .map(|(name, used)| format!("{prefix}{name} imports {used:?}"))
        .collect();
    for entry in std::fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        if path.is_dir() {
            found.extend(circles(
                &path,
                &format!("{prefix}{}::", path.file_name().unwrap().to_str().unwrap()),
            ));
        }
    }
    found
}

#[test]
fn no_imports_go_in_a_circle() {
    assert_eq!(circles(&path("src"), "crate::"), Vec::<String>::new());
}

#[test]
fn a_circle_through_the_parent_is_found() {
    let folder = tempfile::tempdir().unwrap();
    let files = [
        ("mod", "mod a; mod b; mod c; pub use b::B;"),
        ("a", "use super::{B, c};"),
        ("b", "use crate::a::A;"),
        ("c", ""),
    ];
    for (name, source) in files {
        std::fs::write(folder.path().join(format!("{name}.rs")), source).unwrap();
    }
    assert_eq!(circles(folder.path(), "crate::").len(), 2);
}

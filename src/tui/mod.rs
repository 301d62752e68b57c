pub(crate) struct Launch {
    pub options: crate::trace::Options,
    pub method_given: bool,
    pub overrides: crate::formats::Overrides,
    pub limits: crate::engine::Limits,
    pub ascii: bool,
    pub colour: bool,
    pub save: Option<std::path::PathBuf>,
    pub folder: std::path::PathBuf,
}
pub(crate) fn run(_: Option<crate::session::Opened>, _: Launch) -> anyhow::Result<()> {
    anyhow::bail!("no screen yet")
}

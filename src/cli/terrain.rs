//! The `terrain` command, and the options that name a designer's own map.

use super::{Outcome, about, input, write_with_care};
use crate::generate::Terrain;
use clap::Args;
use std::path::{Path, PathBuf};

#[derive(Args)]
pub(super) struct MapArgs {
    /// Your own map in place of a generated one: PlotMap's JSON, or a colour-coded PNG
    #[arg(long, value_name = "FILE")]
    terrain: Option<PathBuf>,
    /// What the PNG's colours mean, if that is not in a .legend file of the same name beside it
    #[arg(long, value_name = "FILE", requires = "terrain")]
    legend: Option<PathBuf>,
}

#[derive(Args)]
pub(super) struct TerrainArgs {
    /// The file to write: .json for polygons, or .png for a picture to paint on
    #[arg(short, long, value_name = "FILE", value_parser = json_or_png)]
    output: PathBuf,
    /// The same seed always gives the same terrain
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    #[command(flatten)]
    map: MapArgs,
}

pub(super) fn json_or_png(text: &str) -> Result<PathBuf, &'static str> {
    Some(PathBuf::from(text))
        .filter(|path| ["json", "png"].contains(&&*input::ending(path)))
        .ok_or("end it in .json or .png")
}

impl MapArgs {
    pub fn files(&self) -> impl Iterator<Item = &Path> {
        self.terrain.iter().chain(&self.legend).map(PathBuf::as_path)
    }

    pub fn load(&self) -> Outcome<Option<Terrain>> {
        self.terrain.as_deref().map(|path| self.read(path)).transpose()
    }

    fn read(&self, path: &Path) -> Outcome<Terrain> {
        let bytes = input::read(path)?;
        let terrain = if bytes.starts_with(b"\x89PNG") || input::ending(path) == "png" {
            let legend = self.legend.clone().or(Some(path.with_extension("legend")).filter(|beside| beside.is_file()));
            let text = |legend: PathBuf| {
                crate::base::text::decode(&legend.display().to_string(), &input::read(&legend)?)
                    .map_err(|it| format!("error: {it}"))
            };
            Terrain::from_png(&bytes, legend.map(text).transpose()?.as_deref())
        } else {
            Terrain::from_json(&bytes)
        };
        terrain.map_err(about(path))
    }
}

impl TerrainArgs {
    pub fn run(self) -> Outcome {
        let terrain = self.map.load()?.unwrap_or_else(|| Terrain::generate(self.seed));
        let is_png = input::ending(&self.output) == "png";
        write_with_care(&self.output, &if is_png { terrain.to_png() } else { terrain.to_json().into_bytes() }, |_| {
            false
        })
    }
}

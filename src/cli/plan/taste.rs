//! The options that override what a story says of its own taste.

use crate::story::planner::{Aggregation, Taste};
use clap::Args;

#[derive(Args)]
pub(super) struct TasteArgs {
    /// How the stories' qualities make the map's score: `average` or `minimum`
    #[arg(long, value_name = "NAME")]
    aggregation: Option<Aggregation>,
    /// How much it counts that the stories differ, where their quality counts 1
    #[arg(long, value_name = "X", value_parser = variety)]
    variety: Option<f32>,
    /// The wished-for number of steps in a story, walks included
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    length: Option<u32>,
    /// The wished-for intensities from start to end, such as `0.2,0.5,1,0.3`
    #[arg(long, value_name = "X,X...", value_parser = arc)]
    arc: Option<Box<[f32]>>,
    /// The weights of thought flow, activity flow, manipulation, intensity, action consistency and length
    #[arg(long, value_name = "X,X,X,X,X,X", value_parser = weights)]
    weights: Option<[f32; 6]>,
}

impl TasteArgs {
    pub fn apply_to(&self, taste: &mut Taste) {
        *taste = Taste {
            weights: self.weights.unwrap_or(taste.weights),
            arc: self.arc.as_deref().unwrap_or(&taste.arc).to_vec(),
            length: self.length.map(|length| length as usize).or(taste.length),
            aggregation: self.aggregation.unwrap_or(taste.aggregation),
            variety: self.variety.or(taste.variety),
        };
    }
}

fn numbers(text: &str) -> Result<Vec<f32>, &'static str> {
    text.split(',').map(|number| number.trim().parse().map_err(|_| "give numbers with commas between")).collect()
}

fn variety(text: &str) -> Result<f32, &'static str> {
    let variety = text.parse().map_err(|_| "give a number")?;
    Taste { variety: Some(variety), ..Taste::default() }.check().map(|()| variety)
}

fn arc(text: &str) -> Result<Box<[f32]>, &'static str> {
    let taste = Taste { arc: numbers(text)?, ..Taste::default() };
    taste.check().map(|()| taste.arc.into())
}

fn weights(text: &str) -> Result<[f32; 6], &'static str> {
    let weights = numbers(text)?.try_into().map_err(|_| "give six numbers")?;
    Taste { weights, ..Taste::default() }.check().map(|()| weights)
}

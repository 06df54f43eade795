//! The numerical parts, which a layout would not show to be subtly wrong.

use super::eigen::{Matrix, decompose, dot, identity};
use super::strategy::{Strategy, population};
use crate::base::chance::stream;
use rand::RngExt;

fn symmetric(size: usize, seed: u64) -> Matrix {
    let mut chance = stream(seed, "matrix");
    let any: Matrix = (0..size).map(|_| (0..size).map(|_| chance.random_range(-1.0..1.0)).collect()).collect();
    (0..size).map(|row| (0..size).map(|column| any[row][column] + any[column][row]).collect()).collect()
}

#[test]
fn eigenvectors_are_orthonormal_and_only_stretched() {
    for matrix in
        [1, 2, 3, 7, 40].map(|size| symmetric(size, 1)).into_iter().chain([identity(5), vec![vec![1.0; 6]; 6]])
    {
        let (values, vectors) = decompose(matrix.clone());
        for (one, vector) in vectors.iter().enumerate() {
            assert!(matrix.iter().zip(vector).all(|(row, it)| (dot(row, vector) - values[one] * it).abs() < 1e-12));
            assert!((0..values.len()).all(|it| (dot(vector, &vectors[it]) - f64::from(it == one)).abs() < 1e-12));
        }
    }
}

/// The evaluations until the cost is below 1e-9, or as an error those until the run is spent.
fn minimise(cost: impl Fn(&[f64]) -> f64) -> Result<usize, usize> {
    let mut run = Strategy::new(vec![0.5; 10], 0.3, population(10));
    let mut chance = stream(1, "test");
    for evaluations in (1..5000).map(|generation| generation * population(10)) {
        let samples = (0..population(10)).map(|_| run.sample(&mut chance));
        let generation: Vec<_> = samples.map(|sample| (cost(&sample.vector), sample)).collect();
        if generation.iter().any(|it| it.0 < 1e-9) {
            return Ok(evaluations);
        }
        run.learn(generation);
        if run.is_spent() {
            return Err(evaluations);
        }
    }
    panic!("the run neither ends nor gives up");
}

#[test]
fn the_strategy_learns_a_narrow_slanted_valley_and_gives_up_on_a_plain() {
    let axes = decompose(symmetric(10, 2)).1;
    let stretched =
        |at: &[f64], (index, axis): (i32, &Vec<f64>)| 1e6_f64.powf(f64::from(index) / 9.0) * dot(axis, at).powi(2);
    let ellipsoid = minimise(|at| (0..).zip(&axes).map(|axis| stretched(at, axis)).sum());
    let rosenbrock =
        minimise(|at| at.windows(2).map(|x| 100.0 * (x[1] - x[0] * x[0]).powi(2) + (1.0 - x[0]).powi(2)).sum());
    let sphere = minimise(|at| dot(at, at));
    let plain = minimise(|_| 1.0);
    let all = [sphere, ellipsoid, rosenbrock, plain];
    assert!(matches!(all, [Ok(..2000), Ok(..5000), Ok(..7000), Err(..1000)]), "{all:?}");
}

//! The eigenvalues and eigenvectors of a symmetric matrix, by Householder reflections and shifted QR steps.

pub(crate) type Matrix = Vec<Vec<f64>>;

pub(crate) fn identity(size: usize) -> Matrix {
    (0..size).map(|row| (0..size).map(|column| f64::from(row == column)).collect()).collect()
}

/// In four partial sums, whose order is fixed, so that it can use vector instructions and stay reproducible.
pub(crate) fn dot(one: &[f64], other: &[f64]) -> f64 {
    let (one, one_rest) = one.as_chunks::<4>();
    let (other, other_rest) = other.as_chunks::<4>();
    let sums = one.iter().zip(other).fold([0.0; 4], |sums, (a, b)| [0, 1, 2, 3].map(|at| sums[at] + a[at] * b[at]));
    sums.iter().sum::<f64>() + one_rest.iter().zip(other_rest).map(|(a, b)| a * b).sum::<f64>()
}

pub(crate) fn add(sum: &mut [f64], times: f64, term: &[f64]) {
    for (sum, term) in sum.iter_mut().zip(term) {
        *sum += times * term;
    }
}

/// The eigenvalues, and a unit eigenvector for each as the rows of a matrix.
pub(crate) fn decompose(mut matrix: Matrix) -> (Vec<f64>, Matrix) {
    let size = matrix.len();
    let mut vectors = identity(size);
    let mut beside: Vec<f64> = (1..size).map(|next| reflect(&mut matrix, &mut vectors, next)).collect();
    let mut values: Vec<f64> = (0..size).map(|at| matrix[at][at]).collect();
    let mut last = size.saturating_sub(1);
    // It takes about two steps for each value. The bound is for matrices with a NaN.
    for _ in 0..30 * size {
        let is_split = |at: usize| beside[at - 1].abs() <= f64::EPSILON * (values[at - 1].abs() + values[at].abs());
        while last > 0 && is_split(last) {
            last -= 1;
        }
        if last == 0 {
            break;
        }
        let first = (1..last).rev().find(|&at| is_split(at)).unwrap_or(0);
        chase(&mut values[first..=last], &mut beside[first..last], &mut vectors[first..=last]);
    }
    (values, vectors)
}

/// Clears the row before `next` beyond that column, and gives the entry that is left beside the diagonal.
fn reflect(matrix: &mut Matrix, vectors: &mut Matrix, next: usize) -> f64 {
    let mut normal = matrix[next - 1][next..].to_vec();
    let left = -dot(&normal, &normal).sqrt().copysign(normal[0]);
    normal[0] -= left;
    let length = dot(&normal, &normal).sqrt();
    if length > 0.0 {
        for it in normal.iter_mut() {
            *it /= length;
        }
        let mut image: Vec<f64> = matrix[next..].iter().map(|row| dot(&row[next..], &normal)).collect();
        let along = dot(&image, &normal);
        add(&mut image, -along, &normal);
        let mut blend = vec![0.0; matrix.len()];
        for (at, row) in matrix[next..].iter_mut().enumerate() {
            add(&mut row[next..], -2.0 * normal[at], &image);
            add(&mut row[next..], -2.0 * image[at], &normal);
            add(&mut blend, normal[at], &vectors[next + at]);
        }
        for (row, share) in vectors[next..].iter_mut().zip(&normal) {
            add(row, -2.0 * share, &blend);
        }
    }
    left
}

/// One QR step on a tridiagonal block, with Wilkinson's shift.
fn chase(values: &mut [f64], beside: &mut [f64], vectors: &mut [Vec<f64>]) {
    let last = beside.len();
    let half = (values[last - 1] - values[last]) / 2.0;
    let corner = beside[last - 1];
    let shift = values[last] - corner * (corner / (half + libm::hypot(half, corner).copysign(half)));
    let mut kept = values[0] - shift;
    let mut bulge = beside[0];
    for at in 0..last {
        let length = libm::hypot(kept, bulge);
        let (cos, sin) = if length > 0.0 { (kept / length, bulge / length) } else { (1.0, 0.0) };
        if at > 0 {
            beside[at - 1] = length;
        }
        let upper = values[at];
        let lower = values[at + 1];
        let between = beside[at];
        values[at] = cos * cos * upper + 2.0 * cos * sin * between + sin * sin * lower;
        values[at + 1] = upper + lower - values[at];
        beside[at] = cos * sin * (lower - upper) + (cos * cos - sin * sin) * between;
        kept = beside[at];
        if let Some(next) = beside.get_mut(at + 1) {
            bulge = sin * *next;
            *next *= cos;
        }
        let (above, below) = vectors.split_at_mut(at + 1);
        for (one, other) in above[at].iter_mut().zip(&mut below[0]) {
            (*one, *other) = (cos * *one + sin * *other, cos * *other - sin * *one);
        }
    }
}

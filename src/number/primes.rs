//! Primes, factors and generators below 2^64.

pub fn gcd(a: u64, b: u64) -> u64 {
    if b == 0 { a } else { gcd(b, a % b) }
}

pub fn lcm(a: u64, b: u64) -> u64 {
    (a / gcd(a, b)).saturating_mul(b)
}

/// The sum of two numbers below `m`, modulo `m`, without a division.
pub fn add_mod(a: u64, b: u64, m: u64) -> u64 {
    if a >= m - b { a - (m - b) } else { a + b }
}

pub fn mul_mod(a: u64, b: u64, m: u64) -> u64 {
    match a.checked_mul(b) {
        Some(product) => product % m,
        None => (u128::from(a) * u128::from(b) % u128::from(m)) as u64,
    }
}

pub fn pow_mod(mut base: u64, mut exponent: u64, m: u64) -> u64 {
    let mut power = 1 % m;
    while exponent > 0 {
        if exponent % 2 == 1 {
            power = mul_mod(power, base, m);
        }
        base = mul_mod(base, base, m);
        exponent /= 2;
    }
    power
}

/// The inverse of `a` modulo `m`, for coprime `a` and `m`.
pub fn inverse_mod(a: u64, m: u64) -> u64 {
    let (mut r, mut next_r, mut t, mut next_t) = (i128::from(m), i128::from(a % m), 0, 1);
    while next_r != 0 {
        let quotient = r / next_r;
        (r, next_r) = (next_r, r - quotient * next_r);
        (t, next_t) = (next_t, t - quotient * next_t);
    }
    t.rem_euclid(i128::from(m)) as u64
}

/// Miller–Rabin. These twelve witnesses decide every number below 2^64.
pub fn is_prime(n: u64) -> bool {
    const WITNESSES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
    if n < 2 || WITNESSES.iter().any(|&p| n.is_multiple_of(p)) {
        return WITNESSES.contains(&n);
    }
    let twos = (n - 1).trailing_zeros();
    WITNESSES.iter().all(|&witness| {
        let x = pow_mod(witness, (n - 1) >> twos, n);
        let squares = std::iter::successors(Some(x), |&x| Some(mul_mod(x, x, n)));
        x == 1 || squares.take(twos as usize).any(|x| x == n - 1)
    })
}

/// The distinct prime factors of `n`, in order.
pub fn prime_factors(mut n: u64) -> Vec<u64> {
    let mut factors = Vec::new();
    while n > 1 {
        let p = some_prime_factor(n);
        factors.push(p);
        while n.is_multiple_of(p) {
            n /= p;
        }
    }
    factors.sort_unstable();
    factors
}

/// Trial division, then Pollard's rho.
fn some_prime_factor(n: u64) -> u64 {
    const TRIAL: u64 = 64;
    if let Some(p) = (2..TRIAL).find(|&p| n.is_multiple_of(p)) {
        return p;
    }
    if n < TRIAL * TRIAL || is_prime(n) {
        return n;
    }
    let rho = |c: u64| {
        let step = |x| ((u128::from(mul_mod(x, x, n)) + u128::from(c)) % u128::from(n)) as u64;
        let (mut slow, mut fast) = (step(2), step(step(2)));
        while gcd(slow.abs_diff(fast), n) == 1 {
            (slow, fast) = (step(slow), step(step(fast)));
        }
        gcd(slow.abs_diff(fast), n)
    };
    (1..).map(rho).find(|&divisor| divisor != n).map_or(n, some_prime_factor)
}

/// Euler's φ(n), the degree of the n-th cyclotomic field.
pub fn totient(n: u64) -> u64 {
    prime_factors(n).iter().fold(n, |phi, p| phi / p * (p - 1))
}

/// The multiplicative order of a nonzero `a` modulo the prime `p`.
pub fn order(a: u64, p: u64) -> u64 {
    prime_factors(p - 1).into_iter().fold(p - 1, |mut order, q| {
        while order.is_multiple_of(q) && pow_mod(a, order / q, p) == 1 {
            order /= q;
        }
        order
    })
}

/// The smallest generator of the nonzero residues modulo the prime `p`.
pub fn generator(p: u64) -> u64 {
    let factors = prime_factors(p - 1);
    (2..p).find(|&g| factors.iter().all(|q| pow_mod(g, (p - 1) / q, p) != 1)).unwrap_or(1)
}

/// The smallest prime above `floor` that has n-th roots of unity.
pub fn prime_with_roots(n: u64, floor: u64) -> Option<u64> {
    (floor.div_ceil(n)..).map_while(|k| k.checked_mul(n)?.checked_add(1)).find(|&p| is_prime(p))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn primality_agrees_with_trial_division_and_sees_through_pseudoprimes() {
        for n in 0..5000 {
            assert_eq!(is_prime(n), n > 1 && (2..n).all(|d| n % d != 0), "{n}");
        }
        assert!(!is_prime(3_825_123_056_546_413_051));
        assert!(is_prime(u64::MAX - 58));
    }

    #[test]
    fn large_factors_are_found() {
        assert_eq!(prime_factors(4_294_967_291 * 4_294_967_279), [4_294_967_279, 4_294_967_291]);
        assert_eq!(prime_factors(67 * 67 * 8), [2, 67]);
    }

    #[test]
    fn well_known_primes_have_their_well_known_generators() {
        assert_eq!([2, 7, 17, 41, 998_244_353].map(generator), [1, 3, 3, 6, 3]);
        assert_eq!(order(9, 17), 8);
    }
}

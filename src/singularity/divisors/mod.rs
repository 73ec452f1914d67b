//! The exceptional divisors, each as one object across all charts.

// Package nb tests time series in the frequency domain, one line a question.
// It is the only import that a notebook cell needs.
//
//	wheat := nb.Beveridge()
//	wheat.Periodogram().Show()
//	wheat.Fit(nb.AR(2)).GoodnessOfFit().Resamples(5000).Show()
//	wheat.Between(1500, 1599).CompareShape(wheat.Between(1770, 1869)).Show()
//
// # Chains
//
// A chain starts from a [Series]: [New], [Load], a bundled one such as [Lynx],
// or a simulated [Process]. Transforms give another series, [Series.Fit] gives a
// [Fit], and [Join] sets series side by side. Each of those offers its tests as
// methods, and each test offers its own settings. [Fit.Forecast] carries a fit on,
// and undoes the transforms. [File.GroupBy] runs any test on many series at once.
//
// Every step returns a copy and computes nothing, so a chain is cheap to keep in
// a variable and safe to branch. The work is done by the call that ends it:
//
//   - Show draws it in a notebook, and prints text anywhere else.
//   - Result, or Values for a series, returns plain data and an error.
//   - Save writes .html, .pdf, .png, .svg, .csv or .json. A failure leaves the old file whole, and a notebook shows it.
//   - String returns the text.
//   - [FigureOf] picks one figure, to save at a size in print.
//   - [Evaluate] returns a [Page], whose report you can edit and then show or save.
//
// A chain carries its first error to that call. Show draws it as a box with the
// cause and the cure; the others return it, mostly as a [spec.Error].
//
// # Randomness
//
// A test that simulates draws 2000 replicates under the seed 0 unless told
// otherwise, and gives the same bits on any number of cores.
package nb

// FLIM of a mixture such as free and bound NAD(P)H: two lifetimes are found for the whole image,
// and each pixel gets their fractions. To fix them, write lifetimes=0.4,2.6 instead.
run("LocalSparse Phantom...", "scene=mixture size=96 photons=300");
run("LocalSparse FLIM...", "period=12.5 fwhm=2.5 lifetimes=fit");

selectImage("mixture-truth_alpha1");
truth = getValue("Median");
selectImage("mixture-alpha1");
print("Mixture: the short lifetime's median amplitude fraction is " + d2s(getValue("Median"), 3)
    + "; the truth is " + d2s(truth, 3));

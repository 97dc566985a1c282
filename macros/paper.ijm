// The experiment of the paper behind LocalSparse, on our phantom: its Tables 1 to 3.
// Algorithm 1 runs with beta = 0.1 and row bounds from 1e-1 to 1e-7, at three levels of noise.
// A wrong pick counts by its distance from the true atom, over pixels times atoms, as in the paper.
// The paper's size is 200: set it below, or pass it as the macro's argument.
size = 40;
if (getArgument() != "")
    size = parseInt(getArgument());

folder = getDirectory("temp") + "localsparse-paper/";
keys = "fwhm=1.7 dictionary=[" + folder + "phantom/atoms.csv] output=[" + folder + "result]";
noises = newArray(0, 0.01, 0.05);
tables = "";
setBatchMode(true);
for (n = 0; n < noises.length; n++) {
    run("LocalSparse Phantom...", "scene=paper size=" + size + " noise=" + noises[n]
        + " output=[" + folder + "phantom]");
    tables = tables + "Table " + (n + 1) + ": noise " + noises[n] + "\n";
    tables = tables + "bound\twrong (%)\titerations\n";
    for (power = 1; power <= 7; power++)
        tables = tables + row("1e-" + power,
            "method=published solver=published refit=false beta=0.1 bound=1e-" + power);
    tables = tables + row("default", "sparsity=1");
    close("paper");
    close("paper-truth_*");
}
print(tables);

// Reconstructs the phantom, and returns a line of the table.
function row(name, method) {
    selectImage("paper");
    run("LocalSparse Unmix...", keys + " " + method);
    truth = pixels("paper-truth_labels");
    found = pixels("paper-labels");
    wrong = 0;
    for (i = 0; i < truth.length; i++) {
        if (truth[i] > 0 && found[i] > 0)
            wrong += abs(found[i] - truth[i]);
        else if (truth[i] != found[i])
            wrong++;
    }
    lines = split(File.openAsString(folder + "result/convergence.csv"), "\n");
    results = newArray("labels", "coefficients", "composite", "amplitude", "residual");
    for (i = 0; i < results.length; i++)
        close("paper-" + results[i]);
    return name + "\t" + d2s(100 * wrong / (8 * truth.length), 4) + "\t" + (lines.length - 1) + "\n";
}

function pixels(title) {
    selectImage(title);
    values = newArray(size * size);
    for (i = 0; i < values.length; i++)
        values[i] = getPixel(i % size, floor(i / size));
    return values;
}

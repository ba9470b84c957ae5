namespace Forewarn;

/// <summary>A long product, which takes a logarithm only when it would leave the range of a double.</summary>
internal struct LogProduct()
{
    private double product = 1;
    private double log;

    public readonly double Log => product == 1 ? log : log + Math.Log(product);

    public void Multiply(double factor)
    {
        product *= factor;
        if (product is < 1e-150 or > 1e150)
        {
            log += Math.Log(product);
            product = 1;
        }
    }
}

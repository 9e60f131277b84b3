namespace Akin;

/// <summary>What each edit between two sequences costs, by position.</summary>
internal interface IStepCosts<out T>
{
    int Rows { get; }

    int Columns { get; }

    T Deletion(int source);

    T Insertion(int target);

    T Substitution(int source, int target);

    bool IsMatch(int source, int target);
}

using System.Collections;
using System.Runtime.CompilerServices;

namespace SeqSql.Text;

/// <summary>An immutable list that compares by content, so that records holding one do too. The default is empty.</summary>
[CollectionBuilder(typeof(Seq), nameof(Seq.Create))]
internal readonly struct Seq<T>(T[] items) : IReadOnlyList<T>, IEquatable<Seq<T>>
{
    private T[] Items => items ?? [];

    public int Count => Items.Length;

    public bool IsEmpty => Count == 0;

    public T this[int index] => Items[index];

    public static bool operator ==(Seq<T> left, Seq<T> right) => left.Equals(right);

    public static bool operator !=(Seq<T> left, Seq<T> right) => !left.Equals(right);

    public Seq<TResult> Map<TResult>(Func<T, TResult> map)
    {
        var mapped = IsEmpty ? [] : new TResult[Count];
        for (var index = 0; index < mapped.Length; index++)
        {
            mapped[index] = map(items[index]);
        }

        return new(mapped);
    }

    public Seq<T> Keep(Func<T, bool> keep)
    {
        var (kept, count) = (new T[Count], 0);
        foreach (var item in Items)
        {
            if (keep(item))
            {
                kept[count++] = item;
            }
        }

        return count == Count ? this : new(kept[..count]);
    }

    // These take the place of LINQ's, which would box the list and miss its fast paths for arrays.
    public bool All(Func<T, bool> test) => Items.All(test);

    public bool Any(Func<T, bool> test) => Items.Any(test);

    public bool Contains(T item) => IndexOf(item) >= 0;

    public IEnumerable<TResult> Select<TResult>(Func<T, TResult> map) => Items.Select(map);

    public Seq<T> Slice(int start, int length) => new(Items[start..(start + length)]);

    public int IndexOf(T item) => Array.IndexOf(Items, item);

    public bool Equals(Seq<T> other) => Items.AsSpan().SequenceEqual(other.Items);

    public override bool Equals(object? obj) => obj is Seq<T> other && Equals(other);

    public override int GetHashCode() => IsEmpty ? 0 : Items.Aggregate(Count, HashCode.Combine);

    public override string ToString() => string.Join(", ", Items);

    public ReadOnlySpan<T> AsSpan() => Items;

    public IEnumerator<T> GetEnumerator() => ((IEnumerable<T>)Items).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}

internal static class Seq
{
    public static Seq<T> Create<T>(ReadOnlySpan<T> items) => new(items.ToArray());

    public static Seq<T> ToSeq<T>(this IEnumerable<T> items) => new([.. items]);

    /// <summary>The items that a mapping passes to its function, in order.</summary>
    public static T[] Visited<T>(Action<Func<T, T>> mapping)
    {
        List<T>? items = null;
        mapping(item =>
        {
            (items ??= []).Add(item);
            return item;
        });
        return items?.ToArray() ?? [];
    }
}

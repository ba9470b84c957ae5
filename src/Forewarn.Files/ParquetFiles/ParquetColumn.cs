using System.Buffers.Binary;
using Apache.Arrow.Ipc;
using Parquet;
using Parquet.Meta;
using Parquet.Schema;

namespace Forewarn.Files;

/// <summary>
/// A flat column. Parquet.Net garbles delta-encoded text that is not ASCII, and cannot convert delta-encoded dates,
/// so it is made to hand over plain bytes and integers for those.
/// </summary>
/// <param name="Field">What the library reads.</param>
/// <param name="SecondsPerUnit">What one stands for, if its integers count time since 1970.</param>
/// <param name="Zone">The zone of those times. Null stands for UTC, or for times that are local already.</param>
internal sealed record ParquetColumn(DataField Field, double? SecondsPerUnit, TimeZoneInfo? Zone)
{
    private const string ArrowSchemaKey = "ARROW:schema";

    public static ParquetColumn[] AllOf(ParquetReader reader, string name, ReadingNotes notes)
    {
        Dictionary<SchemaElement, double?> units = reader.Metadata!.Schema.ToDictionary(element => element, UnitOf);
        foreach (SchemaElement element in reader.Metadata.Schema)
        {
            bool isText = element.ConvertedType == ConvertedType.UTF8 || element.LogicalType?.STRING is not null;
            if (isText || units[element] is not null)
            {
                element.ConvertedType = null;
                element.LogicalType = null;
            }
        }

        DataField[] fields = [.. reader.Schema.Fields.OfType<DataField>().Where(field => !field.IsArray)];
        Dictionary<string, string> zones = units.Values.Any(unit => unit <= 1) ? ZonesOf(reader) : [];
        return Array.ConvertAll(fields, field =>
        {
            TimeZoneInfo? zone = zones.TryGetValue(field.Name, out string? zoneName)
                ? TimeZones.Find(zoneName, field.Name, name, notes)
                : null;
            return new ParquetColumn(field, units[field.SchemaElement!], zone);
        });
    }

    private static double? UnitOf(SchemaElement element)
    {
        Parquet.Meta.TimeUnit? unit = element.LogicalType?.TIMESTAMP?.Unit;
        if (element.ConvertedType == ConvertedType.DATE || element.LogicalType?.DATE is not null)
        {
            return Moment.SecondsPerDay;
        }

        if (element.ConvertedType == ConvertedType.TIMESTAMP_MILLIS || unit?.MILLIS is not null)
        {
            return 1e-3;
        }

        if (element.ConvertedType == ConvertedType.TIMESTAMP_MICROS || unit?.MICROS is not null)
        {
            return 1e-6;
        }

        return unit?.NANOS is null ? null : 1e-9;
    }

    /// <summary>Parquet itself knows only UTC. Arrow, and so pandas, Polars and R, keep the zone beside it.</summary>
    private static Dictionary<string, string> ZonesOf(ParquetReader reader)
    {
        Dictionary<string, string> zones = [];
        if (!reader.CustomMetadata.TryGetValue(ArrowSchemaKey, out string? encoded))
        {
            return zones;
        }

        // The library would set aside whatever length the message claims.
        byte[] message = Convert.FromBase64String(encoded);
        int lengthAt = BinaryPrimitives.ReadInt32LittleEndian(message) == -1 ? sizeof(int) : 0;
        if (BinaryPrimitives.ReadUInt32LittleEndian(message.AsSpan(lengthAt)) > message.Length)
        {
            throw new InvalidDataException("Its Arrow schema is cut short.");
        }

        using var arrow = new ArrowStreamReader(message);
        foreach (Apache.Arrow.Field field in arrow.Schema.FieldsList)
        {
            if (field.DataType is Apache.Arrow.Types.TimestampType { Timezone: [_, ..] zone })
            {
                zones[field.Name] = zone;
            }
        }

        return zones;
    }
}

using System;
using System.Collections.Generic;
using System.Linq;
using System.Reflection;
using System.Reflection.Emit;

/// <summary>
/// Lists the types and members of other assemblies that a compiled mod uses, in its declarations and its instructions.
/// Each line holds the assembly, the namespace, the type and the member, if any, with tabs between them.
/// </summary>
static class References
{
    const BindingFlags Declared =
        BindingFlags.DeclaredOnly | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance | BindingFlags.Static;

    static readonly Dictionary<short, OperandType> Operands = typeof(OpCodes).GetFields()
        .Select(field => (OpCode)field.GetValue(null)).ToDictionary(code => code.Value, code => code.OperandType);
    static readonly SortedSet<string> Lines = new SortedSet<string>(StringComparer.Ordinal);
    static Assembly mod;

    static void AddType(Type type, string member = "")
    {
        if (type == null || type.IsGenericParameter) return;
        if (type.HasElementType)
        {
            AddType(type.GetElementType());
            return;
        }
        foreach (var argument in type.GenericTypeArguments) AddType(argument);
        var definition = type.IsGenericType ? type.GetGenericTypeDefinition() : type;
        if (type.Assembly != mod) Lines.Add(string.Join("\t", type.Assembly.GetName().Name, type.Namespace, definition.FullName, member));
    }

    static void AddMember(MemberInfo member)
    {
        if (member is Type) AddType((Type)member);
        else AddType(member.DeclaringType, member.Name);
        foreach (var argument in (member as MethodInfo)?.GetGenericArguments() ?? new Type[0]) AddType(argument);
    }

    static int OperandSize(OperandType operand, byte[] code, int at)
    {
        switch (operand)
        {
            case OperandType.InlineNone: return 0;
            case OperandType.ShortInlineBrTarget: case OperandType.ShortInlineI: case OperandType.ShortInlineVar: return 1;
            case OperandType.InlineVar: return 2;
            case OperandType.InlineI8: case OperandType.InlineR: return 8;
            case OperandType.InlineSwitch: return 4 + 4 * BitConverter.ToInt32(code, at);
            default: return 4;
        }
    }

    static void AddMethod(MethodBase method)
    {
        AddType((method as MethodInfo)?.ReturnType);
        foreach (var parameter in method.GetParameters()) AddType(parameter.ParameterType);
        var body = method.GetMethodBody();
        if (body == null) return;
        foreach (var local in body.LocalVariables) AddType(local.LocalType);
        foreach (var clause in body.ExceptionHandlingClauses)
            if (clause.Flags == ExceptionHandlingClauseOptions.Clause) AddType(clause.CatchType);
        var code = body.GetILAsByteArray();
        var typeArguments = method.DeclaringType.GetGenericArguments();
        var methodArguments = method.IsGenericMethod ? method.GetGenericArguments() : null;
        for (var at = 0; at < code.Length;)
        {
            var first = code[at++];
            var operand = Operands[first == 0xfe ? (short)(first << 8 | code[at++]) : first];
            if (new[] { OperandType.InlineField, OperandType.InlineMethod, OperandType.InlineTok, OperandType.InlineType }.Contains(operand))
                AddMember(method.Module.ResolveMember(BitConverter.ToInt32(code, at), typeArguments, methodArguments));
            at += OperandSize(operand, code, at);
        }
    }

    static void Main(string[] arguments)
    {
        mod = Assembly.LoadFrom(arguments[0]);
        foreach (var type in mod.GetTypes())
        {
            AddType(type.BaseType);
            foreach (var implemented in type.GetInterfaces().Except(type.BaseType?.GetInterfaces() ?? new Type[0])) AddType(implemented);
            foreach (var member in type.GetMembers(Declared).Concat(new[] { type }))
            {
                foreach (var attribute in member.CustomAttributes) AddType(attribute.AttributeType);
                AddType((member as FieldInfo)?.FieldType);
                if (member is MethodBase) AddMethod((MethodBase)member);
            }
        }
        foreach (var line in Lines) Console.WriteLine(line);
    }
}

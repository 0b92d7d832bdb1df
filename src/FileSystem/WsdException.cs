namespace Wsd.FileSystem;

/// <summary>Why an operation was refused. Clients see these names, so none is ever renamed.</summary>
public enum ErrorCode
{
    InvalidParams,
    NotFound,
    FileNotFound,
    NotAFile,
    AlreadyExists,
    NoPermission,
    ReadOnly,
    IoError,
    LimitExceeded,
    InvalidEncoding,
    SyntaxError,
    InvalidValue,
    InvalidTarget,
    Conflict,
    Untrusted,
    VariableCycle,
    UnsupportedVersion,
    GitFailed,
    NotAFolder,
    NotEmpty,
    Unsupported,
    Unavailable,
    TimedOut,
    PartlyApplied,
    ScriptFailed,
    Stopped,
    InvalidPackage,
    GalleryFailed,
}

/// <summary>An expected refusal, with a message written for the user. Any other exception is a bug.</summary>
public sealed class WsdException(ErrorCode code, string message, Exception? cause = null) : Exception(message, cause)
{
    public ErrorCode Code { get; } = code;
}

version: v2
modules:
  - path: protos
  # Google's annotations, which `tests/install` copies out of their NuGet package.
  - path: obj/google-protos
    lint:
      ignore:
        - obj/google-protos
    breaking:
      ignore:
        - obj/google-protos
lint:
  use:
    - STANDARD
    - COMMENTS
  except:
    # Google's API rules return the resource itself, and every command returns a Receipt.
    - RPC_REQUEST_RESPONSE_UNIQUE
    - RPC_RESPONSE_STANDARD_NAME
breaking:
  use:
    - FILE
